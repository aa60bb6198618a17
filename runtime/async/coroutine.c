#include "async/coroutine.h"

#include "async/context.h"
#include "core/heap.h"

#define GC_THREADS
#define GC_NO_THREAD_REDIRECTS
#include <gc/gc.h>
#include <gc/gc_mark.h>

#ifdef RILL_ADDRESS_SANITIZER
#include <sanitizer/asan_interface.h>
#define SANITIZED(call) call
#else
#define SANITIZED(call)
#endif

static LIST_HEAD(, RillCoroutine) coroutines;
static void *main_thread;
static GC_push_other_roots_proc push_thread_stacks;

// The switch that is under way.
static struct {
    RillCoroutine *from;
    bool final;
} handover;

// Eagerly, because `GC_push_all` aborts when there are more ranges than its mark stack holds.
static void GC_CALLBACK push_suspended_stacks(void) {
    if (push_thread_stacks) push_thread_stacks();
    for (RillCoroutine *each = LIST_FIRST(&coroutines); each; each = LIST_NEXT(each, others)) {
        if (!each->context) continue;
        GC_push_all_eager((char *)each->context - RILL_CONTEXT_SLACK, each->stack.high);
    }
}

void rill_coroutine_adopt(RillCoroutine *main_coroutine) {
    rill_heap_start();
    struct GC_stack_base base;
    main_thread = GC_get_my_stackbottom(&base);
    main_coroutine->stack.high = base.mem_base;

    GC_alloc_lock();
    LIST_INSERT_HEAD(&coroutines, main_coroutine, others);
    push_thread_stacks = GC_get_push_other_roots();
    GC_set_push_other_roots(push_suspended_stacks);
    GC_alloc_unlock();
}

void rill_coroutine_init(RillAt at, RillCoroutine *coroutine, void (*entry)(void)) {
    coroutine->stack = rill_stack_take(at);
    coroutine->context = rill_context_new(coroutine->stack.low, coroutine->stack.high, entry);
    coroutine->state = rill_stack_state(coroutine->stack.low);
    GC_alloc_lock();
    LIST_INSERT_HEAD(&coroutines, coroutine, others);
    GC_alloc_unlock();
}

// The collector's lock is held from here until `arrive`, so that a collection on another thread
// never sees the stack pointer on one stack and the bottom on another.
static void depart(RillCoroutine *self, RillCoroutine *next, bool final, void **fake_stack) {
    GC_alloc_lock();
    handover.from = self;
    handover.final = final;
    self->state = rill_stack_swap(next->state);
    GC_set_stackbottom(main_thread, &(struct GC_stack_base){.mem_base = next->stack.high});
    (void)fake_stack;
    SANITIZED(__sanitizer_start_switch_fiber(fake_stack, next->stack.low,
                                             next->stack.high - next->stack.low));
    rill_context_switch(&self->context, next->context);
}

static void retire(RillCoroutine *coroutine) {
    LIST_REMOVE(coroutine, others);
    coroutine->others.le_next = NULL;
    coroutine->others.le_prev = NULL;
    SANITIZED(__asan_unpoison_memory_region(coroutine->context,
                                            coroutine->stack.high - (char *)coroutine->context));
    rill_stack_release(coroutine->stack);
}

static void arrive(RillCoroutine *self, void *fake_stack) {
    (void)fake_stack;
    // This is also how the main stack's lower bound, which only the sanitizer needs, is learnt.
    SANITIZED(__sanitizer_finish_switch_fiber(fake_stack, (const void **)&handover.from->stack.low,
                                              NULL));
    self->context = NULL;
    if (handover.final) retire(handover.from);
    handover.from = NULL;
    GC_alloc_unlock();
}

void rill_coroutine_arrive(RillCoroutine *self) { arrive(self, NULL); }

void rill_coroutine_switch(RillCoroutine *self, RillCoroutine *next) {
    void *fake_stack = NULL;
    depart(self, next, false, &fake_stack);
    arrive(self, fake_stack);
}

void rill_coroutine_leave(RillCoroutine *self, RillCoroutine *next) {
    depart(self, next, true, NULL);
    __builtin_unreachable();
}

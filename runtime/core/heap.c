#include "core/heap.h"

#include "core/failure.h"
#include "core/program.h"
#include "core/report.h"
#include "core/unwind.h"

#define GC_THREADS
#define GC_NO_THREAD_REDIRECTS
#include <gc/gc.h>
#include <gc/gc_inline.h>
#include <gc/gc_mark.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

enum {
    MEGABYTE = 1 << 20,
    // A program that keeps little reuses this much over and over, so it stays in the cache.
    FIRST_HEAP = 2 * MEGABYTE,
    // From this size on, page faults cost more than the memory that mapping ahead may waste.
    LARGE_HEAP = 8 * MEGABYTE,
    MOST_MAPPED_AHEAD = 64 * MEGABYTE,
    LARGE_OBJECT = 4 * MEGABYTE,
    PAGE = 4096,
    // One live string keeps its whole chunk. Large chunks are quicker to get, so they are used for
    // as long as the heap is too small for that to matter. The collector adds a byte to each.
    SMALL_CHUNK = 1024 - 1,
    LARGE_CHUNK = 4 * PAGE - 1,
    PLAIN_CHUNK = 16 * PAGE - 1
};

_Thread_local RillAllocator rill_allocator;
bool rill_has_workers;

static void *_Atomic volatile pins[128]; // See `pin_now_and_then`.
static bool started, stressed;
static size_t heap_limit;
static _Atomic size_t heap_size, attached_threads;
static _Atomic uint64_t text_reuses;
static _Thread_local size_t fresh_bytes; // What the heap grew by for this thread's last allocation.
// Like the collector's ordinary objects, but without the byte that it adds for a pointer past the
// end: that would make a list of two values take the room of three.
static int exact_kind;

#ifdef RILL_ADDRESS_SANITIZER
// The collector cannot see ASan's fake stacks, nor the leak checker the collector's heap.
const char *__asan_default_options(void) {
    return "detect_stack_use_after_return=0:detect_leaks=0:allocator_may_return_null=1";
}
#endif

static void note_growth(GC_word new_size) {
    if (new_size >= LARGE_HEAP) fresh_bytes = new_size - heap_size;
    heap_size = new_size;
}

static void size_heap(void) {
    if (heap_limit) GC_set_max_heap_size(heap_limit);
    GC_set_max_retries(2); // Collect before giving up.
    GC_set_free_space_divisor(1);
    GC_set_min_bytes_allocd(FIRST_HEAP / 2);
    GC_set_on_heap_resize(note_growth);
    GC_expand_hp(FIRST_HEAP);
}

// The collector stops and restarts threads with two signals. Its defaults are SIGPWR and SIGXCPU,
// and it would swallow the one that enforces `ulimit -t`.
static void choose_signals(void) {
    int suspend = SIGRTMIN + 6, restart = SIGRTMIN + 5; // What it uses on other systems.
    GC_set_suspend_signal(suspend);
    GC_set_thr_restart_signal(restart);
    sigset_t both;
    sigemptyset(&both);
    sigaddset(&both, suspend);
    sigaddset(&both, restart);
    pthread_sigmask(SIG_UNBLOCK, &both, NULL);
}

// Once the collector has been refused memory for its own records of the heap, those may be
// incomplete, and marking can crash. So it collects no more, and the program runs out of memory in
// the ordinary way. `GC_disable` would wait for the lock that is held here.
static void GC_CALLBACK on_warning(char *message, GC_word argument) {
    (void)argument;
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"
    if (strstr(message, "trying to allocate requested amount")) GC_dont_gc = 1;
#pragma GCC diagnostic pop
}

static GC_abort_func abort_as_usual;

// The collector gives up when it has no memory for its own tables. It then passes no message, or
// one about memory; any other is of a real fault.
static void GC_CALLBACK on_abort(const char *message) {
    if (message && !strstr(message, "Insufficient") && !strstr(message, "Failed to allocate")) {
        abort_as_usual(message);
        return;
    }
    rill_report_plain(RILL_OUT_OF_MEMORY, "the system has no memory for the collector");
    if (gettid() != getpid()) _exit(1); // Only the main thread may tidy up.
    GC_alloc_unlock();                  // It gives up with its lock held, if it uses one yet.
    rill_exit(1);
}

void rill_heap_start(void) {
    if (started) return;
    started = true;
    const char *stress = getenv("RILL_GC_STRESS");
    stressed = stress && *stress && strcmp(stress, "0") != 0;

    if (rill_process.stack_high)
        GC_set_stackbottom(NULL, &(struct GC_stack_base){.mem_base = rill_process.stack_high});
    GC_set_warn_proc(on_warning);
    GC_set_all_interior_pointers(1);
    choose_signals();
    abort_as_usual = GC_get_abort_func();
    GC_set_abort_func(on_abort);
    GC_INIT();
    size_heap();
    exact_kind = (int)GC_new_kind(GC_new_free_list(), GC_DS_LENGTH, true, true);
    // The collector readies a kind at its first single allocation, not at a batch.
    if (!GC_generic_malloc(1, exact_kind)) rill_out_of_memory();
    rill_heap_attach();
}

void rill_heap_attach(void) {
    attached_threads++;
    GC_add_roots(&rill_allocator, &rill_allocator + 1);
    void **chain = rill_chain_root();
    GC_add_roots(chain, chain + 1);
}

void rill_heap_limit(size_t bytes) { heap_limit = bytes; }

size_t rill_heap_allowance(void) { return heap_limit; }

uint64_t rill_collections(void) { return GC_get_gc_no() + text_reuses; }

void rill_note_reused_text(void) { text_reuses++; }

void rill_out_of_memory(void) {
    static RillFailure failure = {.code = RILL_OUT_OF_MEMORY, .provider = "runtime"};
    failure.message = heap_limit ? RILL_TEXT("the program needs more memory than it is allowed")
                                 : RILL_TEXT("the system has no more memory for the program");
    if (heap_limit) failure.help = RILL_TEXT("raise RILL_MAX_MEMORY, or unset it");
    rill_raise((RillValue){RILL_INVALID, {.object = &failure}}, true);
}

// Collects every few allocations; less often as more is live, so that tests still end.
static void collect_under_stress(void) {
    static _Thread_local size_t countdown;
    if (countdown-- > 0) return;
    GC_gcollect();
    countdown = GC_get_memory_use() / 8192;
}

// Each collection has a fixed cost, however little is live. A program that has had many is making
// garbage fast, and is given more room between them, up to what a processor's last cache holds.
static void pace_collections(void) {
    enum { COLLECTIONS_A_STEP = 8, MOST_PACE = 4 * MEGABYTE };
    static _Atomic size_t pace = FIRST_HEAP / 2;
    static _Atomic GC_word last_step;
    if (pace >= MOST_PACE || GC_get_gc_no() < last_step + COLLECTIONS_A_STEP) return;
    last_step = GC_get_gc_no();
    pace = 2 * pace;
    GC_set_min_bytes_allocd(pace);
}

static void prepare(void) {
    if (RILL_UNLIKELY(!started)) rill_heap_start();
    if (RILL_UNLIKELY(stressed)) collect_under_stress();
    pace_collections();
}

// Huge pages are a little quicker at best, but far slower in a virtual machine that returns free
// ones to its host. So they serve only for what is too large to map before it is used.
void rill_map_ahead(void *memory, size_t size) {
    enum { POPULATE_WRITE = 23 }; // Older headers lack it, and older kernels refuse it harmlessly.
    madvise((char *)memory - (uintptr_t)memory % PAGE, size,
            size <= MOST_MAPPED_AHEAD ? POPULATE_WRITE : MADV_HUGEPAGE);
}

// The collector does not say where it has grown, but the allocation that made it grow starts there.
static void *checked(void *memory) {
    if (!memory) rill_out_of_memory();
    if (RILL_UNLIKELY(fresh_bytes)) {
        rill_map_ahead(memory, fresh_bytes);
        fresh_bytes = 0;
    }
    return memory;
}

static void *new_atomic(size_t size) {
    prepare();
    return checked(GC_malloc_atomic(size));
}

// The collector looks for a block among its shortest free runs first, and a heap that is nearly all
// garbage has only one long run, which takes it sixty tries to reach. An empty object,
// kept alive in every few blocks, cuts that run up.
static void pin_now_and_then(size_t size) {
    enum { SPACING = 8, PINS = sizeof pins / sizeof *pins };
    static _Atomic size_t refills;
    size_t refill = refills++;
    if (refill % SPACING == 0) pins[refill / SPACING % PINS] = rill_new(size);
}

void *rill_new_slow(size_t size) {
    if (size == 0) return rill_new(1);
    prepare();
    if (size > RILL_SMALL_OBJECT || stressed) return checked(rill_try_alloc(size, true));

    size_t granules = (size + RILL_GRANULE - 1) / RILL_GRANULE;
    GC_generic_malloc_many(granules * RILL_GRANULE, exact_kind, &rill_allocator.free[granules]);
    void **first = checked(rill_allocator.free[granules]);
    if (*first) pin_now_and_then(size);
    return rill_new(size);
}

void *rill_try_alloc(size_t size, bool has_pointers) {
    prepare();
    // Zeroing would fault its pages in one by one, so grow the heap first.
    if (!has_pointers || size >= LARGE_OBJECT) {
        void *memory = GC_malloc_atomic(size);
        if (!memory || !has_pointers) return memory ? checked(memory) : NULL;
        GC_free(checked(memory));
    }
    void *memory = GC_malloc(size);
    return memory ? checked(memory) : NULL;
}

// One live object keeps its whole chunk, so there are chunks only while that cannot add up to much.
void *rill_new_plain_slow(size_t size) {
    enum { MOST_HEAP = 16 * MEGABYTE };
    if (size > RILL_LONGEST_PLAIN || heap_size >= MOST_HEAP || heap_limit || !started || stressed)
        return size <= RILL_SMALL_OBJECT / 2 && !stressed ? rill_new(size) : new_atomic(size);
    // One word in, so that no object next door can pass for the latest cut.
    rill_allocator.plain = (char *)new_atomic(PLAIN_CHUNK) + sizeof(void *);
    rill_allocator.plain_left = PLAIN_CHUNK - sizeof(void *);
    return rill_new_plain(size);
}

// Every chunk is taken under the collector's one lock, which workers would queue for. They also
// have more under way, so each raises the size up to which the heap counts as small.
static bool has_large_chunks(void) {
    size_t workers = attached_threads - started;
    return started && heap_size < LARGE_HEAP * (1 + 2 * workers) && !heap_limit && !stressed;
}

static void renew_chunk(void) {
    // A program whose strings all fit in here never pays for starting the collector.
    static char first_chunk[SMALL_CHUNK];
    static bool first_is_taken;
    if (!started && !first_is_taken) {
        first_is_taken = true;
        rill_allocator.chunk = first_chunk;
        rill_allocator.chunk_left = sizeof first_chunk;
        return;
    }
    rill_heap_start();
    size_t size = has_large_chunks() ? LARGE_CHUNK : SMALL_CHUNK;
    rill_allocator.chunk = new_atomic(size);
    rill_allocator.chunk_left = size;
}

char *rill_new_text_slow(size_t size) {
    if (size > (has_large_chunks() ? LARGE_CHUNK / 8 : RILL_SMALL_TEXT)) return new_atomic(size);
    renew_chunk();
    return rill_new_text(size);
}

void rill_discard(void *memory, size_t size) {
    if (size > PLAIN_CHUNK) GC_free(memory);
}

void *rill_alloc(size_t size) { return rill_new(size); }

void *rill_alloc_bytes(size_t size) {
    if (size > RILL_SMALL_TEXT - RILL_GRANULE) return new_atomic(size);
    char *bytes = rill_new_text(size + RILL_GRANULE - 1);
    return bytes + -(uintptr_t)bytes % RILL_GRANULE;
}

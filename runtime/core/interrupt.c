#include "core/interrupt.h"

#include "core/heap.h"
#include "core/program.h"
#include "core/unwind.h"

#include <inttypes.h>
#include <stdatomic.h>

enum { DEFAULT_CEILING = 10000 };

int64_t rill_round_ceiling = DEFAULT_CEILING;
volatile int64_t rill_round_limit = DEFAULT_CEILING;
_Thread_local volatile uintptr_t rill_stack_limit;

_Atomic bool rill_has_deadline;

static _Thread_local uintptr_t stack_floor;
static _Thread_local RillInterruptHook thread_hook;
static _Thread_local bool is_worker, is_speculating;

// Each thread's `rill_stack_limit`; the main thread's comes first.
static volatile uintptr_t *_Atomic stack_limits[1 + RILL_MAX_THREADS];
static _Atomic size_t worker_count;

void rill_on_interrupt(RillInterruptHook hook) {
    thread_hook = hook;
    stack_limits[0] = &rill_stack_limit;
}

void rill_thread_attach(const void *low, RillInterruptHook hook) {
    is_worker = true;
    thread_hook = hook;
    rill_heap_attach();
    rill_stack_swap(rill_stack_state(low));
    stack_limits[++worker_count] = &rill_stack_limit;
}

bool rill_on_worker(void) { return is_worker; }

void rill_require_main_thread(RillAt at) {
    if (is_worker || is_speculating)
        rill_throw((RillUnwind){.kind = RILL_UNWIND_CANCEL, .site = at.site});
}

// The flag is off while the hook runs, so it is still off if it was the hook that threw.
bool rill_speculate(void (*body)(void *data), void *data) {
    RillUnwind caught;
    is_speculating = true;
    bool returned = rill_try(RILL_UNWIND_ANY, body, data, &caught);
    if (!is_speculating && !is_worker) rill_throw(caught);
    is_speculating = false;
    return returned;
}

void rill_interrupt(void) {
    rill_round_limit = -1;
    for (size_t i = 0; i <= worker_count; i++) {
        volatile uintptr_t *limit = stack_limits[i];
        if (limit) *limit = UINTPTR_MAX;
    }
}

static bool is_interrupted(void) { return rill_round_limit < 0 || rill_stack_limit == UINTPTR_MAX; }

static void serve_interruption(RillAt at) {
    if (!is_interrupted()) return;
    if (!is_worker) rill_round_limit = rill_round_ceiling;
    rill_stack_limit = stack_floor;
    // Whatever asks from here on is either seen by the hook or leaves the limits set again.
    atomic_thread_fence(memory_order_seq_cst);
    bool was_speculating = is_speculating;
    is_speculating = false;
    if (thread_hook) thread_hook(at);
    is_speculating = was_speculating;
}

uintptr_t rill_swap_floor(uintptr_t floor) {
    uintptr_t previous = stack_floor;
    stack_floor = floor;
    rill_stack_limit = floor;
    if (rill_round_limit < 0) rill_stack_limit = UINTPTR_MAX;
    return previous;
}

void rill_set_ceiling(int64_t ceiling) { rill_round_limit = rill_round_ceiling = ceiling; }

void rill_check_rounds(RillAt at, int64_t rounds_done) {
    serve_interruption(at);
    if (rounds_done >= rill_round_ceiling) rill_halt_ceiling(at);
}

void rill_halt_ceiling(RillAt at) {
    const RillProgram *program = rill_process.program;
    if (!program->max_iter_is_cap) {
        rill_help("lift it with `max_iter: N` in the frontmatter, `--max-iter N` when building, or "
                  "RILL_MAX_ITER=N when running; N may be `none`");
    } else if (rill_round_ceiling < program->max_iter) {
        rill_help("RILL_MAX_ITER has lowered what `--max-iter` allows; raise it, or unset it");
    } else {
        rill_help("build with a higher `--max-iter N`, or with `--max-iter none`");
    }
    rill_halt_fatal(at, RILL_R010, "more than %" PRId64 " iterations, which is the ceiling",
                    rill_round_ceiling);
}

void rill_halt_loop_limit(RillAt at, int64_t limit) {
    rill_help("raise the loop's `limit`, or check that its condition becomes false");
    rill_halt_fatal(at, RILL_R010, "the loop passed its limit of %" PRId64 " iterations", limit);
}

void rill_check_stack(RillAt at) {
    serve_interruption(at);
    if ((uintptr_t)__builtin_frame_address(0) >= stack_floor) return;
    rill_help("look for a recursion that never reaches its base case");
    rill_halt_fatal(at, RILL_STACK_OVERFLOW, "calls or values are nested too deeply");
}

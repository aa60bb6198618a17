// interrupt.h: making running code look up, for a timeout, a signal or a cancellation.
//
// Compiled code already compares its rounds with `rill_round_limit` and its depth with
// `rill_stack_limit`. An interruption makes both comparisons fail, so it costs nothing until it
// happens. Each thread then calls its own hook, which finds out why, and returns or unwinds.
#ifndef RILL_CORE_INTERRUPT_H
#define RILL_CORE_INTERRUPT_H

#include <rill/inline.h>

// May be called when nothing is due.
typedef void (*RillInterruptHook)(RillAt at);

// Sets the main thread's hook; call it there.
void rill_on_interrupt(RillInterruptHook hook);

// Safe in a signal handler and on any thread. The interruption ends when the main thread serves
// it, so repeat it for as long as a worker has yet to stop.
void rill_interrupt(void);

// Whether a timeout is running. Work that cannot look up, such as a library's, is then worth
// cutting into short calls.
extern _Atomic bool rill_has_deadline;

enum { RILL_MAX_THREADS = 64 };

// Readies a worker thread, which the collector must know and which must never end: its allocator,
// its stack, whose lowest usable address is `low`, and its hook. At most RILL_MAX_THREADS may.
void rill_thread_attach(const void *low, RillInterruptHook hook);

// Whether this thread has called `rill_thread_attach`.
bool rill_on_worker(void);

// Does nothing on the main thread. On a worker, abandons the body before it does what only the
// main thread may, such as touching a stream.
void rill_require_main_thread(RillAt at);

// Runs a body as a worker would, on any thread: false if it halts or needs the main thread, and its
// work is then to be dropped. On the main thread, a timeout or a cancellation still unwinds.
bool rill_speculate(void (*body)(void *data), void *data);

// Sets the address below which this thread halts, and returns the last one.
uintptr_t rill_swap_floor(uintptr_t floor);

void rill_set_ceiling(int64_t ceiling);

static inline bool rill_is_interrupted(void) {
    return RILL_UNLIKELY(rill_stack_limit == UINTPTR_MAX);
}

// Call in each round of a loop that is as long as its data, so that a timeout can end it. Like a
// wait, it may let another body run, and may unwind.
static inline void rill_look_up(void) {
    if (rill_is_interrupted()) rill_check_stack(RILL_NOWHERE);
}

#endif

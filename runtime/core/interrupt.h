// interrupt.h: making running code look up, for a timeout, a signal or a cancellation.
//
// Compiled code already compares its rounds with `rill_round_limit` and its depth with
// `rill_stack_limit`. An interruption makes both comparisons fail, so it costs nothing until it
// happens. Each thread then calls its own hook, which finds out why, and returns or unwinds.
#ifndef RILL_CORE_INTERRUPT_H
#define RILL_CORE_INTERRUPT_H

#include <rill/generated.h>

// May be called when nothing is due.
typedef void (*RillInterruptHook)(RillAt at);

// Sets the main thread's hook; call it there.
void rill_on_interrupt(RillInterruptHook hook);

// Safe in a signal handler and on any thread. The interruption ends when the main thread serves
// it, so repeat it for as long as a worker has yet to stop.
void rill_interrupt(void);

enum { RILL_MAX_THREADS = 64 };

// Readies a worker thread, which the collector must know and which must never end: its allocator,
// its stack, whose lowest usable address is `low`, and its hook. At most RILL_MAX_THREADS may.
void rill_thread_attach(const void *low, RillInterruptHook hook);

// Sets the address below which this thread halts, and returns the last one.
uintptr_t rill_swap_floor(uintptr_t floor);

// The iteration ceiling, which an interruption leaves alone.
int64_t rill_ceiling(void);
void rill_set_ceiling(int64_t ceiling);

// Call before each round of a loop that the ceiling applies to, with the rounds already done.
static inline void rill_count_round(RillAt at, int64_t rounds_done) {
    if (RILL_UNLIKELY(rounds_done >= rill_round_limit)) rill_check_rounds(at, rounds_done);
}

// Call in every recursive function, and in long loops without a ceiling: it serves interruptions,
// and halts if the stack is nearly full.
static inline void rill_poll(RillAt at) {
    if (RILL_UNLIKELY((uintptr_t)__builtin_frame_address(0) < rill_stack_limit))
        rill_check_stack(at);
}

// For code that has no place in the script to name.
#define RILL_NOWHERE ((RillAt){NULL, NULL})

#endif

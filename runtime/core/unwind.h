// unwind.h: leaving code early, by a halt, a signal or a cancellation.
//
// Each stack has one chain of handlers and cleanups. A throw runs the cleanups up to the innermost
// handler that wants it, then jumps there; it never leaves its own stack. So the code at the base
// of a coroutine or a worker thread catches everything, and whoever waits for it throws the
// RillUnwind again. What nothing catches is reported as a halt, and ends the program.
#ifndef RILL_CORE_UNWIND_H
#define RILL_CORE_UNWIND_H

#include <rill/generated.h>

// One bit each, so that a handler can want several.
typedef enum {
    RILL_UNWIND_BREAK = 1 << RILL_SIGNAL_BREAK,
    RILL_UNWIND_CONTINUE = 1 << RILL_SIGNAL_CONTINUE,
    RILL_UNWIND_RETURN = 1 << RILL_SIGNAL_RETURN,
    RILL_UNWIND_HALT = 1 << 3,   // One that `guard` may catch.
    RILL_UNWIND_FATAL = 1 << 4,  // One that it may not.
    RILL_UNWIND_CANCEL = 1 << 5, // No script sees it.
    RILL_UNWIND_ANY = (1 << 6) - 1
} RillUnwindKind;

// Points into no stack, so it can be kept wherever the collector looks, and thrown on any thread.
typedef struct {
    RillUnwindKind kind;
    RillValue value;      // A signal's value, or a halt's invalid value (failure.h).
    const RillSite *site; // Where a signal was raised.
    const void *target;   // For a cancellation: whatever tells its catcher that it is the one.
} RillUnwind;

// Runs `body(data)` and returns true; or returns false and fills in `caught`, if one of `kinds`
// unwinds out of it. Costs about as much as three calls.
bool rill_try(unsigned kinds, void (*body)(void *data), void *data, RillUnwind *caught);
// The same for a thunk, whose value goes to `result`.
bool rill_try_thunk(RillAt at, unsigned kinds, RillValue thunk, RillValue *result,
                    RillUnwind *caught);

_Noreturn void rill_throw(RillUnwind unwind);
// Whether a handler on this stack would catch it.
bool rill_is_wanted(RillUnwindKind kind);
// Whether a halt here would go to `rill_guard_quietly`, and so needs no message.
bool rill_is_quiet(void);

// Runs `body(data)`, which enters a library that calls back, such as libuv. Jumping out of a
// library would leave it broken, so nothing unwinds past this call: a halt in a callback is
// reported where it stands, and ends the program.
void rill_call_library(void (*body)(void *data), void *data);

// The halt that an uncaught signal or cancellation is reported as. A halt stays as it is.
RillUnwind rill_unwind_as_halt(RillUnwind unwind);

// What belongs to a stack and not to its thread.
typedef struct {
    RillCleanup *chain; // The innermost handler or cleanup.
    uintptr_t floor;    // Code that finds itself below this address halts.
} RillStackState;

// Room kept below the floor for C code that does not check, the collector's included.
enum { RILL_STACK_MARGIN = 96 * 1024 };

// The state of a stack that nothing has run on, whose lowest usable address is `low`.
static inline RillStackState rill_stack_state(const void *low) {
    return (RillStackState){NULL, (uintptr_t)low + RILL_STACK_MARGIN};
}

// Call on each switch of stacks, and when a thread starts. Returns the state that was in force.
RillStackState rill_stack_swap(RillStackState next);

// Where this thread points to its cleanups. One may live in the heap with nothing else to hold it.
void *rill_chain_root(void);

#endif

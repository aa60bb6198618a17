// coroutine.h: stacks of the main thread that take turns, as the collector must know them.
//
// The collector scans every coroutine's stack until it has left, and so never frees the object that
// a RillCoroutine is part of. Which one runs next is for task.h to say.
#ifndef RILL_ASYNC_COROUTINE_H
#define RILL_ASYNC_COROUTINE_H

#include "async/stack.h"
#include "core/unwind.h"

#include <sys/queue.h>

typedef struct RillCoroutine {
    RillStack stack;
    void *context; // NULL while it runs.
    RillStackState state;
    LIST_ENTRY(RillCoroutine) others;
} RillCoroutine;

// Makes a coroutine of the code that is running. Call it once, before any other function here.
void rill_coroutine_adopt(RillCoroutine *main_coroutine);

// `entry` must start with `rill_coroutine_arrive` and end with `rill_coroutine_leave`.
void rill_coroutine_init(RillAt at, RillCoroutine *coroutine, void (*entry)(void));
void rill_coroutine_arrive(RillCoroutine *self);
void rill_coroutine_switch(RillCoroutine *self, RillCoroutine *next);
// Switches for the last time, and releases the stack.
_Noreturn void rill_coroutine_leave(RillCoroutine *self, RillCoroutine *next);

#endif

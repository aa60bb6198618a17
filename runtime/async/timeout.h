// timeout.h: running code under a time limit.
//
// An expired timeout unwinds its body from wherever it waits or next looks up, as a cancellation
// that no `guard` inside it can catch.
#ifndef RILL_ASYNC_TIMEOUT_H
#define RILL_ASYNC_TIMEOUT_H

#include "async/clock.h"
#include "async/task.h"

typedef struct RillTimeout {
    RillTimer timer;
    struct RillTimeout *outer; // May belong to the task that this one works for.
    RillTask *task;
    double span;
    double start; // For an idle timeout, the time of the latest chunk.
    bool idle, expired;
} RillTimeout;

// False if `body(data)` ran out of time.
bool rill_within(double milliseconds, bool idle, void (*body)(void *data), void *data);

// A chunk has come or gone, which restarts the idle timeouts around the running code.
static inline void rill_note_chunk(void) {
    for (RillTimeout *each = rill_current_task->timeout; each; each = each->outer) {
        if (each->idle) each->start = rill_clock_now();
    }
}

#endif

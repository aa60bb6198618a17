// clock.h: the time, and timers on it.
//
// Times are milliseconds from an arbitrary start. Timers fire when the scheduler asks, in the order
// of their deadlines and then of their starts. They are kept here, and not in libuv, so that they
// need no loop and can run on a virtual clock.
#ifndef RILL_ASYNC_CLOCK_H
#define RILL_ASYNC_CLOCK_H

#include <rill/rill.h>

double rill_clock_now(void);
// How long a duration lasts on the clock, where a month has 30 days.
double rill_clock_span(RillValue duration);

// For tests: from now on time starts at 0, and passes only through `rill_clock_skip`.
void rill_clock_make_virtual(void);
// Moves a virtual clock on to the next deadline. False if the clock is real or no timer runs.
bool rill_clock_skip(void);

// Starts zeroed, and must be stopped before its memory goes.
typedef struct RillTimer {
    void (*fire)(struct RillTimer *timer); // Must neither wait nor halt.
    double deadline;
    uint64_t order;
    size_t slot; // 0 unless it runs.
} RillTimer;

void rill_timer_start(RillTimer *timer, double deadline, void (*fire)(RillTimer *timer));
// Does nothing if the timer has fired or been stopped.
void rill_timer_stop(RillTimer *timer);

// The time until the next deadline: never negative, and INFINITY if no timer runs.
double rill_timers_delay(void);
void rill_timers_fire(void);

// A delay as poll(2) takes it: rounded up, and -1 for INFINITY.
int rill_poll_timeout(double delay);

#endif

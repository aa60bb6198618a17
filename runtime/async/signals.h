// signals.h: SIGINT, SIGTERM and SIGHUP, and the alarm that ends a computation.
//
// A handler only interrupts the main thread (core/interrupt.h), which then disposes of streams,
// flushes its output and dies of the signal. If it is stuck, say in a write to a full pipe, it dies
// without them two seconds later.
#ifndef RILL_ASYNC_SIGNALS_H
#define RILL_ASYNC_SIGNALS_H

#include "core/interrupt.h"

// They are handled from the call of `rill_watch_signals` on, which is made once, on the main
// thread.

// Ends the program if one of them has come. Call it whenever a blocking call returns.
void rill_serve_signals(void);

// Has the handlers call `wake`, to end a wait that a signal alone does not end.
void rill_on_signal(void (*wake)(void));

// Interrupts the main thread after `delay` milliseconds and often after that, until the next call;
// never, for INFINITY. It calls `hook` each time that running code looks up.
void rill_set_alarm(double delay, RillInterruptHook hook);

#endif

// gate.h: a limit on how many tasks do one thing at a time. The others wait, in order of arrival.
#ifndef RILL_ASYNC_GATE_H
#define RILL_ASYNC_GATE_H

#include <rill/rill.h>

#include <sys/queue.h>

typedef struct {
    size_t room;
    TAILQ_HEAD(, RillTicket) line;
} RillGate;

#define RILL_GATE(name, room)                                                                      \
    { room, TAILQ_HEAD_INITIALIZER((name).line) }

// Waits for room, then gives `function(at, args)`.
RillValue rill_through_gate(RillAt at, RillGate *gate, RillValue (*function)(RillAt, RillArgs),
                            RillArgs args);

#endif

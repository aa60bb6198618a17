// ahead.h: having worker threads run a pure body ahead of its turn.
//
// The stage passes on the elements of its input unchanged. Once they have proved slow enough, it
// reads them a block at a time, and workers compute the body's results from the back of the block
// while the main thread goes on from the front. So the main thread never runs a body whose result
// may not be wanted. A body that fails on a worker just has no result yet: the main thread runs it
// in its turn, which is why halts and signals come in input order.
#ifndef RILL_FLOW_AHEAD_H
#define RILL_FLOW_AHEAD_H

#include "async/overlap.h"
#include "flow/cursor.h"

// What the workers have found out about the element that was pulled last.
typedef struct {
    bool known;
    RillValue result;
} RillForecast;

// A stage over `input` that keeps `*forecast` up to date, or just `input` if workers cannot help.
// They call `body` with `context`, which must not change once the stage has been pulled from.
RillCursor *rill_run_ahead(RillCursor *input, RillBody body, void *context, RillForecast *forecast);

#endif

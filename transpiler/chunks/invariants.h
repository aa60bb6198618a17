// invariants.h: has the front make a call only once, if its arguments are the same for every row.
//
// In `time::floor($.at, duration(...dict[hours: 1]))` the duration is such a call. It stays where
// it is, since it may halt, but its result is remembered for the rest of the chunk.
#ifndef RILLC_CHUNKS_INVARIANTS_H
#define RILLC_CHUNKS_INVARIANTS_H

#include "chunks/body.h"

// Rewrites the front's code for one row, and declares what remembers the results in `prologue`.
void remember_invariant_calls(Body *body, Code *for_row, Code *prologue);

#endif

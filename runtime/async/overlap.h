// overlap.h: running bodies that wait side by side, and pulling with a time limit.
//
// Both read their input through a RillPull, which they call on a stack of their own, while the
// consumer waits. So the input must not be tied to the consumer's cleanups by the pull itself, and
// a halt in it comes out of `next`, after the elements before it. Close them before their input,
// also when a halt unwinds; closing neither waits nor halts, and may be repeated.
#ifndef RILL_ASYNC_OVERLAP_H
#define RILL_ASYNC_OVERLAP_H

#include "core/provenance.h"

// The next element of `source`, or unset at its end.
typedef RillValue (*RillPull)(RillAt at, void *source);
// The result for one element, or unset to leave it out.
typedef RillValue (*RillBody)(RillAt at, void *context, RillValue element);

typedef struct RillOverlap RillOverlap;

// At most `concurrency` bodies run at a time; 0 leaves the number to the runtime. `source` and
// `context` must be the collector's, or outlive the overlap.
RillOverlap *rill_overlap_open(RillPull pull, void *source, RillBody body, void *context,
                               int64_t concurrency);
// The next result in input order, or unset at the end. The first body to halt, or to send a signal
// such as `break`, cancels the others, and its halt or signal goes on from here.
RillValue rill_overlap_next(RillAt at, RillOverlap *overlap);
// Has each element's place noted as it is pulled, by `locate(source, …)`, for a halt in its body.
void rill_overlap_note_places(RillOverlap *overlap, RillLocate locate);
// The place of the element whose result was given last.
bool rill_overlap_locate(RillOverlap *overlap, RillProvenance *provenance);
// Cancels the bodies that still run.
void rill_overlap_close(RillOverlap *overlap);

typedef struct RillTimedPull RillTimedPull;

RillTimedPull *rill_timed_pull_open(RillPull pull, void *source);
// Gives false if `milliseconds`, which may be INFINITY, pass first; a later call then goes on with
// the same pull. Otherwise `*element` is the next element, or unset at the end.
bool rill_timed_pull_next(RillAt at, RillTimedPull *timed, double milliseconds, RillValue *element);
void rill_timed_pull_close(RillTimedPull *timed);

#endif

// stage.h: an operator as a stage, and a stage as a value.
//
// An operator makes a stage over the cursor of its input, and returns `rill_stage_result` of it.
// A deferred stage (see <rill/effects.h>) has the kind RILL_LIST, so that it passes every check
// that its list would pass, but no length and no items: only a cursor can read it, and only once.
#ifndef RILL_FLOW_STAGE_H
#define RILL_FLOW_STAGE_H

#include "flow/cursor.h"

enum { RILL_DEFERRED = 1 << 12 };

static inline bool rill_is_deferred(RillValue v) { return v.head == (RILL_LIST | RILL_DEFERRED); }

// Whether the elements of `v` are computed only as they are pulled.
static inline bool rill_is_lazy(RillValue v) {
    return rill_is_deferred(v) || rill_is(v, RILL_IS(ITERATOR) | RILL_IS(STREAM));
}

// Whether `v` is a stream, or a deferred stage whose chain starts at one.
bool rill_starts_at_stream(RillValue v);

// A zeroed stage of `size` bytes, which starts with its RillCursor. A source has no `input`.
void *rill_stage_new(RillAt at, size_t size, RillValue (*next)(RillCursor *self),
                     RillCursor *input);
// The stage itself if `hints` allow that, else the list of its elements.
RillValue rill_stage_result(RillCursor *stage, uint32_t hints);

// The elements of anything iterable, as a list.
RillValue rill_elements(RillAt at, RillValue items, uint32_t hints);

// Whether an optional argument, or an option, has a value.
static inline bool rill_is_given(RillValue v) {
    return !rill_is(v, RILL_IS(UNSET) | RILL_IS(NOTHING));
}

// Counts one more result of an operator that only regroups; past the ceiling, a catchable halt.
void rill_stage_count_result(RillCursor *stage);

#endif

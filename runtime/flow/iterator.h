// iterator.h: iterators.
//
// Every iterator is laid out as a dict, `v.dict`, with the keys `done`, `next` and, unless it is
// done, `value`; so its members are read, and `.next()` is called, as any dict's are. In those
// that the runtime makes, `next` is a closure without parameters that cursors know how to outrun.
#ifndef RILL_FLOW_ITERATOR_H
#define RILL_FLOW_ITERATOR_H

#include "flow/cursor.h"

// `v.first()`, for a list, string, dict or iterator.
RillValue rill_iterator_first(RillAt at, RillValue v);

// A cursor that runs no `next` before the element after it is pulled.
RillCursor *rill_iterator_cursor(RillAt at, RillValue iterator);

// An iterator of `element(seed, 0)`, `element(seed, 1)` and so on. The function must be pure.
typedef double (*RillNumberAt)(double seed, double position);
RillValue rill_endless_iterator(RillAt at, RillNumberAt element, double seed);

#endif

// growing.h: the buffers behind RILL_GROWING, which make appending in a loop O(1) a step.
//
// Many strings or lists may be prefixes of one buffer. Only the longest can be extended in place,
// and only once, so no value ever sees a change. A buffer has room to spare only from the second
// append in a row: a value that is extended just once wastes nothing.
#ifndef RILL_CORE_GROWING_H
#define RILL_CORE_GROWING_H

#include <rill/generated.h>

// Just before the first element. Sizes count bytes, numbers or values, as the value's length does.
typedef struct {
    _Atomic size_t used;
    size_t capacity;
    // Of a list whose elements are known to share a type: one that stands for all. Else NULL.
    const RillValue *witness;
} RillGrowth;

static inline RillGrowth *rill_growth(RillValue growing) {
    return (RillGrowth *)growing.object - 1;
}

// A string or list with the flag RILL_GROWING: `prefix`, then `extra` elements for the caller to
// write. It is packed if `prefix` is.
RillValue rill_extend(RillValue prefix, size_t extra);

#endif

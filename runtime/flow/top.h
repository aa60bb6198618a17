// top.h: the few greatest of many elements, in memory for those few.
#ifndef RILL_FLOW_TOP_H
#define RILL_FLOW_TOP_H

#include <rill/rill.h>

typedef struct RillTop RillTop;

// Keeps at most `most` elements. It is the collector's.
RillTop *rill_top(int64_t most);
// Halts unless `key` can be ordered with the earlier ones. NaN counts as less than any number.
void rill_top_add(RillAt at, RillTop *top, RillValue key, RillValue element);
// The list of them, greatest first, with ties in the order in which they came. Spends `top`.
RillValue rill_top_finish(RillAt at, RillTop *top);

#endif

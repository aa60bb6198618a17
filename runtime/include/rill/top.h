// top.h: the few greatest of many elements, in memory for those few. For emitted C too.
#ifndef RILL_TOP_H
#define RILL_TOP_H

#include <rill/rill.h>

typedef struct RillTop RillTop;

// Keeps at most `most` elements. It is the collector's.
RillTop *rill_top(int64_t most);
// Whether an element with that key would be kept for now. Halts unless the key can be ordered with
// the earlier ones. NaN counts as less than any number.
bool rill_top_admits(RillAt at, const RillTop *top, RillValue key);
// The key must have just been admitted.
void rill_top_add(RillAt at, RillTop *top, RillValue key, RillValue element);
// The list of them, greatest first, with ties in the order in which they came. Spends `top`.
RillValue rill_top_finish(RillAt at, RillTop *top);

#endif

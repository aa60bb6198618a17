// top.h: the few greatest, or least, of many elements, in memory for those few. For emitted C too.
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

// For `sort(key) -> take(most)`, with `most` above 0. A key comes as its one value, or as the
// `width` values of a tuple. The result starts with the elements that the whole sorted list would.
typedef struct RillShortlist RillShortlist;

RillShortlist *rill_shortlist(int64_t most, int64_t width);
// False if an element with that key is sure not to be among the first, and need not be added.
bool rill_shortlist_admits(const RillShortlist *list, RillArgs key);
void rill_shortlist_add(RillAt at, RillShortlist *list, RillValue element, RillArgs key);
RillValue rill_shortlist_sorted(RillAt at, RillShortlist *list);

#endif

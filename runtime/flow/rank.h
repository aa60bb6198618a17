// rank.h: the order that a stable sort puts keys in.
//
// This is all of sorting but for moving the elements. Many keys are ranked on all cores.
#ifndef RILL_FLOW_RANK_H
#define RILL_FLOW_RANK_H

#include "flow/radix.h"

#include <rill/generated.h>

// Fills `rows` with the indexes of `count` keys, least first. `keys` and `width` are as for
// `rill_sort_by_keys`, and `scratch` has as much room as `rows`. Halts if two keys have no order.
void rill_rank(RillAt at, RillValue keys, size_t width, size_t count, RillRanked *rows,
               RillRanked *scratch);

// The slots of a dict in the order of their keys: `rill_shape_sorted`, but quick for a large one.
const uint32_t *rill_rank_keys(RillAt at, const RillShape *shape);

// Room for `count` rows, which `cleanup` frees. It is not the collector's, so that memory needed
// only for a moment does not bring on a collection.
RillRanked *rill_borrow_rows(size_t count, RillCleanup *cleanup);
void rill_return_rows(RillCleanup *cleanup);

#endif

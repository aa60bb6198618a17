// compare.h: equality and order, beyond `rill_equal` and the comparison operators.
#ifndef RILL_LANG_COMPARE_H
#define RILL_LANG_COMPARE_H

#include <rill/rill.h>

#define RILL_ORDERABLE                                                                             \
    (RILL_IS(NUMBER) | RILL_IS(STRING) | RILL_IS(TUPLE) | RILL_IS(DATETIME) | RILL_IS(DURATION))

// Sets `order` below, at or above 0, or to NaN. False when the kinds differ or have no order.
// Halts for tuples whose elements cannot be paired, and for durations of different months.
bool rill_compare(RillAt at, RillValue a, RillValue b, double *order);

// What `==` and `.eq` give: `rill_equal`, except that an empty dict on the left also equals
// whatever has no members, such as a number or an empty list.
bool rill_equal_loosely(RillAt at, RillValue a, RillValue b);

// The same for any two values that `rill_equal` takes as equal.
uint64_t rill_hash_value(RillAt at, RillValue v);

#endif

// compare.h: the order of values, for operators that sort or pick an extreme.
//
// Equality is `rill_equal`, and the operators `<` to `>=` are `rill_order`. Strings are ordered by
// code point, which for UTF-8 is the order of their bytes.
#ifndef RILL_LANG_COMPARE_H
#define RILL_LANG_COMPARE_H

#include <rill/rill.h>
#include <string.h>

#define RILL_ORDERABLE                                                                             \
    (RILL_IS(NUMBER) | RILL_IS(STRING) | RILL_IS(TUPLE) | RILL_IS(DATETIME) | RILL_IS(DURATION))

// Sets `order` below, at or above 0, or to NaN. False when the kinds differ or have no order.
// Halts for tuples whose elements cannot be paired, and for durations of different months.
bool rill_compare(RillAt at, RillValue a, RillValue b, double *order);

static inline int rill_compare_strings(RillValue a, RillValue b) {
    size_t a_length = rill_length(a), b_length = rill_length(b);
    size_t shared = a_length < b_length ? a_length : b_length;
    int order = shared && a.text != b.text ? memcmp(a.text, b.text, shared) : 0;
    return order ? order : (a_length > b_length) - (a_length < b_length);
}

#endif

// big_integer.h: integers from JSON that a double cannot be trusted to hold.
//
// Each integer of magnitude 2^53 or more is a number with the flag RILL_WIDE. Its double is the
// nearest one, and is all that arithmetic sees; its length field recalls the digits. Two wide
// numbers are equal exactly when their heads and their doubles are. Beside an ordinary number, a
// wide one counts as its double. It must never be stored in a packed list.
#ifndef RILL_LANG_BIG_INTEGER_H
#define RILL_LANG_BIG_INTEGER_H

#include <rill/rill.h>

static inline bool rill_is_wide(RillValue v) { return v.head & RILL_WIDE; }

// The number that a string of digits spells, wide if need be. It may start with `-`, but not with a
// needless zero.
RillValue rill_integer_from_digits(RillValue digits);
// The digits of a wide number, after a `-` if it is negative.
RillValue rill_wide_digits(RillValue wide);
// Below, at or above 0. Both must be wide.
int rill_wide_order(RillValue a, RillValue b);

#endif

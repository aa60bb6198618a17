// long_number.h: numbers from a file that have more digits than a double can be trusted to hold.
//
// Such a number has the flag RILL_WIDE: each integer of magnitude 2^53 or more, and each decimal
// whose double would print with other digits. Its double is the nearest one, and is all that
// arithmetic sees; its length field recalls the digits. Two wide numbers are equal exactly when
// their heads and their doubles are. Beside an ordinary number, a wide one counts as its double. It
// must never be stored in a packed list.
#ifndef RILL_LANG_LONG_NUMBER_H
#define RILL_LANG_LONG_NUMBER_H

#include <rill/rill.h>

static inline bool rill_is_wide(RillValue v) { return v.head & RILL_WIDE; }

// The number that a string of digits spells, wide if need be. It may start with `-`, but not with a
// needless zero.
RillValue rill_integer_from_digits(RillValue digits);
// The same for a numeral in JSON's syntax with a fraction or an exponent, given its finite double.
RillValue rill_decimal_from_numeral(RillValue numeral, double nearest);
// A quick test that spares the usual numeral that call: true only if `magnitude` prints as
// `digits / 10^decimals`, of which it is the nearest double.
bool rill_prints_as(double magnitude, uint64_t digits, int64_t decimals);

// A wide number written out: a `-` if it is negative, no exponent, and no needless zero.
RillValue rill_wide_digits(RillValue wide);
// Below, at or above 0. Both must be wide.
int rill_wide_order(RillValue a, RillValue b);

#endif

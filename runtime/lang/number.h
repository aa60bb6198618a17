// number.h: numbers to text and back, exactly as JavaScript converts them.
#ifndef RILL_LANG_NUMBER_H
#define RILL_LANG_NUMBER_H

#include "core/number_print.h"

// Reads a decimal, `0x`, `0o` or `0b` numeral or `Infinity`, between any white space. False for
// anything else, an empty string included.
bool rill_read_number(RillValue string, double *n);

#endif

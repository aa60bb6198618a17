// number.h: numbers to text and back, exactly as JavaScript converts them.
#ifndef RILL_LANG_NUMBER_H
#define RILL_LANG_NUMBER_H

#include <rill/pen.h>

// Writes `n` with so many places, rounding an exact half away from zero, and returns the length; or
// 0 if that takes more than 15 digits or so.
size_t rill_fixed_text(char out[RILL_NUMBER_TEXT_SIZE], double n, int places);

// Reads a decimal, `0x`, `0o` or `0b` numeral or `Infinity`, between any white space. False for
// anything else, an empty string included.
bool rill_read_number(RillValue string, double *n);

#endif

// number_print.h: numbers to text, exactly as JavaScript writes them.
//
// The usual form is `rill_number_text`, in rill/pen.h. Dicts need it for keys that are numbers.
#ifndef RILL_CORE_NUMBER_PRINT_H
#define RILL_CORE_NUMBER_PRINT_H

#include <rill/pen.h>

// Writes `n` with so many places, rounding an exact half away from zero, and returns the length; or
// 0 if that takes more than 15 digits or so.
size_t rill_fixed_text(char out[RILL_NUMBER_TEXT_SIZE], double n, int places);

#endif

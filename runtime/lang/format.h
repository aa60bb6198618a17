// format.h: values as text, as interpolation and `log` show them.
//
// The functions that append to a builder halt only for a value too deep for the stack.
#ifndef RILL_LANG_FORMAT_H
#define RILL_LANG_FORMAT_H

#include "core/text.h"
#include "lang/number.h"

// A string is added as it is; inside a collection, it is quoted.
void rill_format(RillAt at, RillText *text, RillValue v);
// As an element of a collection is shown.
void rill_format_element(RillAt at, RillText *text, RillValue v);
// As a default is shown in a type: `[1, 2]`, `[a: "b"]`.
void rill_format_default(RillAt at, RillText *text, RillValue v);

static inline void rill_format_number(RillText *text, double n) {
    char *out = rill_text_reserve(text, RILL_NUMBER_TEXT_SIZE);
    text->length += rill_number_text(out, n);
}

// Copies a string into room that is known to hold it, and returns the end of the copy.
static inline char *rill_put_string(char *out, RillValue string) {
    rill_copy_bytes(out, string.text, rill_length(string));
    return out + rill_length(string);
}

// A value for a message: quoted if it is a string, and cut short if it is long.
RillValue rill_quote(RillValue v);

#endif

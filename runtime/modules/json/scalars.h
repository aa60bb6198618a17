// scalars.h: reading JSON's strings and numbers.
//
// The text is valid UTF-8 and padded as decode.h says, so no reader needs to know where it ends.
// Each gives the place after what it read; or NULL, having filled in the fault.
#ifndef RILL_MODULES_JSON_SCALARS_H
#define RILL_MODULES_JSON_SCALARS_H

#include "modules/block.h"

#include <rill/generated.h>

typedef struct {
    const char *place;
    const char *expected; // As in "a value". NULL for nesting that is too deep.
    enum { RILL_JSON_MALFORMED, RILL_JSON_BLANK, RILL_JSON_MORE_FOLLOWS } kind;
} RillJsonFault;

RILL_COLD const char *rill_json_expected(RillJsonFault *fault, const char *place, const char *what);

// The first quote, backslash or control character. Clears `*ascii` on passing anything but ASCII.
static inline const char *rill_json_skip_plain(const char *p, bool *ascii) {
    for (;; p += RILL_BLOCK_SIZE) {
        RillBlock block = rill_block_load(p);
        unsigned specials = rill_block_json_specials(block);
        unsigned before_specials = (specials - 1) & ~specials;
        *ascii &= !(rill_block_beyond_ascii(block) & before_specials);
        if (specials) return p + __builtin_ctz(specials);
    }
}

// These two start after the opening quote.
const char *rill_json_escaped_string(const char *p, RillValue *string, RillJsonFault *fault);

static inline const char *rill_json_string(const char *p, RillValue *string, RillJsonFault *fault) {
    bool ascii = true;
    const char *stop = rill_json_skip_plain(p, &ascii);
    if (RILL_UNLIKELY(*stop != '"')) return rill_json_escaped_string(p, string, fault);
    *string = rill_string_view(p, stop - p, ascii);
    return stop + 1;
}

// Gives the nearest double, or a wide number. Starts at a digit or `-`.
const char *rill_json_number(const char *p, RillValue *number, RillJsonFault *fault);

#endif

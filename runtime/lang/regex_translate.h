// regex_translate.h: JavaScript's regular expressions, respelled for PCRE2.
//
// The two agree on structure but not on every atom: `.`, `\s` and `\v` match other characters, and
// much that is syntax to PCRE2, such as `\A` or `[[:alpha:]]`, is plain text to JavaScript.
#ifndef RILL_LANG_REGEX_TRANSLATE_H
#define RILL_LANG_REGEX_TRANSLATE_H

#include "core/text.h"

// Writes the pattern into an empty `out` and returns NULL; or returns why JavaScript would refuse
// it. Faults that both dialects refuse are left for PCRE2 to find.
const char *rill_respell_pattern(RillValue pattern, RillText *out);

#endif

// pcre_spelling.h: a parsed pattern, written out in PCRE2's dialect.
//
// The two dialects read much of the same text differently: `.`, `\s` and `\v` match other
// characters, and `\A` or `[[:alpha:]]` is plain text to JavaScript. So every character is written
// as its code, and every class as its ranges.
#ifndef RILL_LANG_REGEX_PCRE_SPELLING_H
#define RILL_LANG_REGEX_PCRE_SPELLING_H

#include "lang/regex/tree.h"

RillValue rill_spell_for_pcre(const RillReTree *tree);

#endif

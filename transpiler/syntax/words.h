// words.h: the words that rill treats specially, and advice on those of other languages.
#ifndef RILLC_SYNTAX_WORDS_H
#define RILLC_SYNTAX_WORDS_H

#include "support/source.h"

#include <stdbool.h>

#define TYPE_NAMES                                                                                 \
    "any atom bool closure datetime dict duration iterator list number ordered stream string "     \
    "tuple type vector"
#define RESERVED_WORDS "assert break do error false guard pass retry return true while yield"

// Whether the text of `span` is one of `words`, which spaces separate.
bool span_is(Span span, const char *words);

// The first character after `span` that is not a space or tab; NUL at the end of the source.
char character_after(Span span);

bool is_word_character(char c);

// What to write instead of a word or operator from another language (`if`, `null`, `;`), or NULL.
const char *habit_help(const char *word);

#endif

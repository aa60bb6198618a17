// words.h: the words that rill treats specially.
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
bool word_is(const char *word, const char *words);

// The first character after `span` that is not a space or tab; NUL at the end of the source.
char character_after(Span span);

bool is_word_character(char c);

// NUL for an empty span.
char first_character(Span span);
// Whether the token is a word that is no number.
bool is_name(Span span);

#endif

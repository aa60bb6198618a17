// words.h: lists of strings, such as command lines and paths. A list lives in an arena, and keeps
// pointers to the strings that it is given.
#ifndef RILLC_DRIVER_WORDS_H
#define RILLC_DRIVER_WORDS_H

#include "support/arena.h"
#include "support/vec.h"

#include <stdbool.h>

typedef VEC(const char *) Words;

#define WORDS_ADD(arena, words, ...)                                                               \
    words_add_until_null((arena), (words), (const char *const[]){__VA_ARGS__, NULL})

void words_add_until_null(Arena *arena, Words *words, const char *const *more);
void words_extend(Arena *arena, Words *words, Words more);
bool words_contain(Words words, const char *word);

// A copy that ends with NULL, as `exec` wants it.
char *const *words_to_vector(Arena *arena, Words words);

// The pieces between separators, empty ones included.
Words words_split(Arena *arena, const char *text, char separator);

// Splits at blanks, as a shell would: quotes and backslashes protect them. Nothing is expanded.
Words words_split_quoted(Arena *arena, const char *text);

bool starts_with(const char *text, const char *prefix);
bool ends_with(const char *text, const char *suffix);

#endif

#include "driver/words.h"

#include "support/buffer.h"

#include <ctype.h>
#include <string.h>

void words_add_until_null(Arena *arena, Words *words, const char *const *more) {
    for (; *more; more++) VEC_PUSH(arena, *words, *more);
}

void words_extend(Arena *arena, Words *words, Words more) {
    VEC_EACH (word, more) VEC_PUSH(arena, *words, *word);
}

bool words_contain(Words words, const char *word) {
    VEC_EACH (each, words) {
        if (strcmp(*each, word) == 0) return true;
    }
    return false;
}

char *const *words_to_vector(Arena *arena, Words words) {
    Words vector = {0};
    words_extend(arena, &vector, words);
    VEC_PUSH(arena, vector, NULL);
    return (char *const *)vector.items;
}

Words words_split(Arena *arena, const char *text, char separator) {
    Words words = {0};
    for (;;) {
        const char *end = strchrnul(text, separator);
        VEC_PUSH(arena, words, arena_strndup(arena, text, (size_t)(end - text)));
        if (!*end) return words;
        text = end + 1;
    }
}

// Returns where the word ends.
static const char *read_quoted_word(const char *at, Buffer *word) {
    char quote = 0;
    for (; *at && (quote || !isspace((unsigned char)*at)); at++) {
        if (*at == quote) {
            quote = 0;
        } else if (!quote && (*at == '"' || *at == '\'')) {
            quote = *at;
        } else {
            if (*at == '\\' && quote != '\'' && at[1]) at++;
            buffer_putc(word, *at);
        }
    }
    return at;
}

Words words_split_quoted(Arena *arena, const char *text) {
    Words words = {0};
    for (;;) {
        while (isspace((unsigned char)*text)) text++;
        if (!*text) return words;
        Buffer word = {0};
        text = read_quoted_word(text, &word);
        VEC_PUSH(arena, words, buffer_finish(&word, arena));
    }
}

bool starts_with(const char *text, const char *prefix) {
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

bool ends_with(const char *text, const char *suffix) {
    size_t length = strlen(text), suffix_length = strlen(suffix);
    return length >= suffix_length && strcmp(text + length - suffix_length, suffix) == 0;
}

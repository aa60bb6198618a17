#include "syntax/words.h"

#include <ctype.h>
#include <string.h>

static bool is_listed(const char *text, size_t length, const char *words) {
    while (*words) {
        size_t word_length = strcspn(words, " ");
        if (word_length == length && memcmp(words, text, length) == 0) return true;
        words += word_length + (words[word_length] == ' ');
    }
    return false;
}

bool span_is(Span span, const char *words) {
    return span.source && is_listed(span.source->text + span.start, span.end - span.start, words);
}

char character_after(Span span) {
    const char *rest = span.source->text + span.end;
    return rest[strspn(rest, " \t\r")];
}

bool is_word_character(char c) { return c == '_' || (isascii(c) && isalnum(c)); }

bool word_is(const char *word, const char *words) { return is_listed(word, strlen(word), words); }

char first_character(Span span) {
    return span.start < span.end ? span.source->text[span.start] : '\0';
}

bool is_name(Span span) {
    return is_word_character(first_character(span)) && !isdigit(first_character(span));
}

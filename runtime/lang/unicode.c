#include "lang/unicode.h"

#include "core/text.h"

#include <utf8proc.h>

enum {
    BYTE_ORDER_MARK = 0xfeff,
    CAPITAL_DOTTED_I = 0x130,
    COMBINING_DOT = 0x307,
    CAPITAL_SIGMA = 0x3a3,
    FINAL_SIGMA = 0x3c2,
    LONGEST_CASE_MAPPING = 3
};

static utf8proc_category_t category(uint32_t c) { return utf8proc_category((int32_t)c); }

// Reads the character before `*cursor`, and moves to its start.
static uint32_t decode_back(const char **cursor) {
    do --*cursor;
    while (rill_utf8_continues(**cursor));
    const char *start = *cursor;
    return rill_utf8_decode(&start);
}

// White space

static bool is_ascii_space(char c) {
    return (unsigned char)c <= ' ' && (c == ' ' || (c >= '\t' && c <= '\r'));
}

static bool is_space(uint32_t c) {
    if (c < 0x80) return is_ascii_space((char)c);
    utf8proc_category_t kind = category(c);
    return kind == UTF8PROC_CATEGORY_ZS || kind == UTF8PROC_CATEGORY_ZL ||
           kind == UTF8PROC_CATEGORY_ZP || c == BYTE_ORDER_MARK;
}

__attribute__((noinline)) static RillValue trim_unicode(const char *start, const char *end) {
    for (const char *next = start; start < end && is_space(rill_utf8_decode(&next));) start = next;
    for (const char *next = end; start < end && is_space(decode_back(&next));) end = next;
    return rill_string_view(start, end - start, false);
}

RillValue rill_trim(RillValue string) {
    if (rill_length(string) == 0) return string;
    const char *start = string.text, *end = start + rill_length(string);
    while (start < end && is_ascii_space(*start)) start++;
    while (start < end && is_ascii_space(end[-1])) end--;
    if (start < end && (*start | end[-1]) & 0x80) return trim_unicode(start, end);
    return rill_substring(string, start - string.text, end - start);
}

// Case in ASCII

#define EACH_BYTE(byte) (UINT64_C(0x0101010101010101) * (byte))

// Flips the case of those of `size` bytes that are in the 26 letters from `first` on. No sum
// carries into the next byte, since each is below 0x80.
static inline void flip_letters(char *to, const char *from, size_t size, char first) {
    uint64_t word = 0;
    memcpy(&word, from, size);
    uint64_t letters = (word + EACH_BYTE(0x80 - first)) & ~(word + EACH_BYTE(0x80 - first - 26));
    word ^= (letters & EACH_BYTE(0x80)) >> 2;
    memcpy(to, &word, size);
}

__attribute__((always_inline)) static inline RillValue recase_ascii(RillValue string, char first) {
    size_t length = rill_length(string);
    if (length == 0) return string;
    char *text = rill_new_text(length);
    if (length < 4) {
        for (size_t i = 0; i < length; i++) flip_letters(text + i, string.text + i, 1, first);
    } else if (length < 8) {
        flip_letters(text, string.text, 4, first);
        flip_letters(text + length - 4, string.text + length - 4, 4, first);
    } else {
        for (size_t i = 0; i + 8 < length; i += 8)
            flip_letters(text + i, string.text + i, 8, first);
        flip_letters(text + length - 8, string.text + length - 8, 8, first);
    }
    return rill_string_view(text, length, true);
}

static inline bool is_ascii(RillValue string) {
    size_t length = rill_length(string);
    return string.head & RILL_ASCII || rill_ascii_prefix(string.text, length) == length;
}

// Case in the rest of Unicode. utf8proc maps one character to one, so the exceptions are here.

// A letter that has no single capital is spelled out as its case folding is.
static void add_upper(RillText *text, uint32_t c) {
    int32_t parts[LONGEST_CASE_MAPPING];
    ptrdiff_t count =
        utf8proc_decompose_char((int32_t)c, parts, LONGEST_CASE_MAPPING, UTF8PROC_CASEFOLD, NULL);
    if (count < 2 || count > LONGEST_CASE_MAPPING || category(c) == UTF8PROC_CATEGORY_LU) {
        parts[0] = (int32_t)c;
        count = 1;
    }
    for (ptrdiff_t i = 0; i < count; i++)
        rill_text_add_code_point(text, utf8proc_toupper(parts[i]));
}

static bool is_cased(uint32_t c) {
    utf8proc_category_t kind = category(c);
    return kind == UTF8PROC_CATEGORY_LU || kind == UTF8PROC_CATEGORY_LL ||
           kind == UTF8PROC_CATEGORY_LT;
}

// Marks, and the punctuation that can stand inside a word.
static bool is_case_ignorable(uint32_t c) {
    utf8proc_category_t kind = category(c);
    return kind == UTF8PROC_CATEGORY_MN || kind == UTF8PROC_CATEGORY_ME ||
           kind == UTF8PROC_CATEGORY_CF || kind == UTF8PROC_CATEGORY_LM ||
           kind == UTF8PROC_CATEGORY_SK || c == '\'' || c == '.' || c == ':' || c == U'·' ||
           c == U'‘' || c == U'’';
}

// Whether the word goes on, reading with `step` from `cursor` as far as `limit`.
static bool word_continues(const char *cursor, const char *limit, uint32_t (*step)(const char **)) {
    while (cursor != limit) {
        uint32_t c = step(&cursor);
        if (!is_case_ignorable(c)) return is_cased(c);
    }
    return false;
}

__attribute__((noinline)) static RillValue upper_unicode(RillValue string) {
    RillText text = {0};
    const char *end = string.text + rill_length(string);
    for (const char *cursor = string.text; cursor < end;)
        add_upper(&text, rill_utf8_decode(&cursor));
    return rill_text_finish(&text);
}

__attribute__((noinline)) static RillValue lower_unicode(RillValue string) {
    RillText text = {0};
    const char *end = string.text + rill_length(string);
    for (const char *cursor = string.text; cursor < end;) {
        const char *start = cursor;
        uint32_t c = rill_utf8_decode(&cursor);
        bool final = c == CAPITAL_SIGMA && word_continues(start, string.text, decode_back) &&
                     !word_continues(cursor, end, rill_utf8_decode);
        rill_text_add_code_point(&text, final ? FINAL_SIGMA : utf8proc_tolower((int32_t)c));
        if (c == CAPITAL_DOTTED_I) rill_text_add_code_point(&text, COMBINING_DOT);
    }
    return rill_text_finish(&text);
}

RillValue rill_upper(RillValue string) {
    return is_ascii(string) ? recase_ascii(string, 'a') : upper_unicode(string);
}

RillValue rill_lower(RillValue string) {
    return is_ascii(string) ? recase_ascii(string, 'A') : lower_unicode(string);
}

#include "lang/unicode.h"

#include "core/interrupt.h"
#include "core/text.h"

#include <stdatomic.h>
#include <stdlib.h>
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

// The bits that flip the case of the bytes that are in the 26 letters from `first` on. No sum may
// carry into the next byte, so each must be below 0x80.
static inline uint64_t case_bits(uint64_t word, char first) {
    uint64_t letters = (word + EACH_BYTE(0x80 - first)) & ~(word + EACH_BYTE(0x80 - first - 26));
    return (letters & EACH_BYTE(0x80)) >> 2;
}

static inline void flip_letters(char *to, const char *from, size_t size, char first) {
    uint64_t word = 0;
    memcpy(&word, from, size);
    word ^= case_bits(word, first);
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

static RillValue upper_unicode(RillValue string) {
    RillText text = {0};
    const char *end = string.text + rill_length(string);
    for (const char *cursor = string.text; cursor < end;) {
        rill_look_up();
        add_upper(&text, rill_utf8_decode(&cursor));
    }
    return rill_text_finish(&text);
}

static RillValue lower_unicode(RillValue string) {
    RillText text = {0};
    const char *end = string.text + rill_length(string);
    for (const char *cursor = string.text; cursor < end;) {
        rill_look_up();
        const char *start = cursor;
        uint32_t c = rill_utf8_decode(&cursor);
        bool final = c == CAPITAL_SIGMA && word_continues(start, string.text, decode_back) &&
                     !word_continues(cursor, end, rill_utf8_decode);
        rill_text_add_code_point(&text, final ? FINAL_SIGMA : utf8proc_tolower((int32_t)c));
        if (c == CAPITAL_DOTTED_I) rill_text_add_code_point(&text, COMBINING_DOT);
    }
    return rill_text_finish(&text);
}

// Case where every character keeps its width, as nearly all do. The text is then copied with its
// ASCII letters changed, and each other character is overwritten from a table.

enum { TABLED_CHARACTERS = 0x10000, UNKNOWN = 0, IRREGULAR = 1 };

typedef struct {
    char first; // Of the ASCII letters that change.
    RillValue (*in_full)(RillValue string);
    // For each character, the UTF-8 of what it becomes; or UNKNOWN, or IRREGULAR. It is filled in
    // as characters come, on any thread, so the pages of unused scripts are never touched.
    _Atomic uint32_t *_Atomic table;
} Casing;

// Not static data, all of which the collector searches at each collection.
RILL_COLD static void make_table(Casing *casing) {
    _Atomic uint32_t *table = calloc(TABLED_CHARACTERS, sizeof *table), *none = NULL;
    if (!table) rill_out_of_memory();
    if (!atomic_compare_exchange_strong(&casing->table, &none, table)) free(table);
}

static uint32_t work_out(const Casing *casing, const char *character, uint32_t c) {
    size_t width = rill_utf8_width(*character);
    RillValue mapped = casing->in_full(rill_string_view(character, width, false));
    if (c == CAPITAL_SIGMA && casing->first == 'A') return IRREGULAR; // It depends on its place.
    if (rill_length(mapped) != width || rill_utf8_width(*mapped.text) != width) return IRREGULAR;
    uint32_t bytes = 0;
    memcpy(&bytes, mapped.text, width);
    return bytes;
}

// False if the character is irregular.
static inline bool overwrite(const Casing *casing, const char *from, char *to) {
    const char *end = from;
    bool is_two_bytes = (unsigned char)*from < 0xe0;
    uint32_t c = is_two_bytes ? (from[0] & 0x1fU) << 6 | (from[1] & 0x3fU) : rill_utf8_decode(&end);
    if (c >= TABLED_CHARACTERS) return utf8proc_tolower((int32_t)c) == utf8proc_toupper((int32_t)c);
    uint32_t bytes = atomic_load_explicit(&casing->table[c], memory_order_relaxed);
    if (RILL_UNLIKELY(bytes == UNKNOWN)) casing->table[c] = bytes = work_out(casing, from, c);
    memcpy(to, &bytes, 2);
    if (!is_two_bytes) to[2] = (char)(bytes >> 16);
    return bytes != IRREGULAR;
}

// Does the ASCII letters of up to eight bytes, and gives a bit for each byte that starts another
// character. The product gathers the top bits of the bytes.
static inline uint64_t flip_mixed(char *to, const char *from, size_t size, char first) {
    uint64_t word = 0;
    memcpy(&word, from, size);
    uint64_t high = word & EACH_BYTE(0x80), leads = high & word << 1;
    word ^= case_bits(word ^ high, first) & ~(high >> 2);
    memcpy(to, &word, size);
    return leads * 0x0002040810204081 >> 56;
}

// The same for up to 64 bytes.
static inline uint64_t flip_span(char *to, const char *from, size_t size, char first) {
    uint64_t leads = 0;
    if (size < 8) {
        for (size_t i = 0; i < size; i++) leads |= flip_mixed(to + i, from + i, 1, first) << i;
        return leads;
    }
    for (size_t i = 0; i + 8 < size; i += 8) leads |= flip_mixed(to + i, from + i, 8, first) << i;
    return leads | flip_mixed(to + size - 8, from + size - 8, 8, first) << (size - 8);
}

// Goes from the last span to the first, because a character may reach into the span after its own.
__attribute__((noinline)) static RillValue recase(RillValue string, Casing *casing) {
    enum { SPAN = 64 };
    size_t length = rill_length(string);
    if (length == 0) return string;
    if (RILL_UNLIKELY(!casing->table)) make_table(casing);
    char *text = rill_new_text(length);
    bool ascii = true;
    for (size_t end = length, start; end > 0; end = start) {
        rill_look_up();
        start = end > SPAN ? end - SPAN : 0;
        uint64_t leads = flip_span(text + start, string.text + start, end - start, casing->first);
        for (; leads; leads &= leads - 1, ascii = false) {
            size_t place = start + (size_t)__builtin_ctzll(leads);
            if (!overwrite(casing, string.text + place, text + place))
                return casing->in_full(string);
        }
    }
    return rill_string_view(text, length, ascii);
}

RillValue rill_upper(RillValue string) {
    static Casing upper = {'a', upper_unicode, NULL};
    return string.head & RILL_ASCII ? recase_ascii(string, 'a') : recase(string, &upper);
}

RillValue rill_lower(RillValue string) {
    static Casing lower = {'A', lower_unicode, NULL};
    return string.head & RILL_ASCII ? recase_ascii(string, 'A') : recase(string, &lower);
}

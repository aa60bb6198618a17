#include "core/text.h"

#include "core/short_text.h"

enum { EXCERPT_LENGTH = 60 };

#define FOUR_FROM(n) (n), (n) + 1, (n) + 2, (n) + 3
#define SIXTEEN_FROM(n) FOUR_FROM(n), FOUR_FROM((n) + 4), FOUR_FROM((n) + 8), FOUR_FROM((n) + 12)
const char rill_ascii_characters[128] = {SIXTEEN_FROM(0),  SIXTEEN_FROM(16), SIXTEEN_FROM(32),
                                         SIXTEEN_FROM(48), SIXTEEN_FROM(64), SIXTEEN_FROM(80),
                                         SIXTEEN_FROM(96), SIXTEEN_FROM(112)};

RillValue rill_string_copy(RillValue string) {
    size_t length = rill_length(string);
    RILL_ASSERT(rill_kind(string) == RILL_STRING);
    RILL_ASSERT(!(string.head & RILL_ASCII) || rill_ascii_prefix(string.text, length) == length);
    char *copy = rill_new_text(length);
    rill_copy_bytes(copy, string.text, length);
    return rill_string_view(copy, length, string.head & RILL_ASCII);
}

RillValue rill_string(const char *bytes, size_t length) {
    bool ascii = rill_ascii_prefix(bytes, length) == length;
    if (ascii || rill_utf8_prefix(bytes, length) == length)
        return rill_string_copy(rill_string_view(bytes, length, ascii));
    RillText text = {0};
    rill_text_add_bytes(&text, bytes, length);
    return rill_text_finish(&text);
}

RillValue rill_static_string(const char *c_string) {
    size_t length = strlen(c_string);
    return rill_string_view(c_string, length, rill_ascii_prefix(c_string, length) == length);
}

const char *rill_c_string(RillAt at, RillValue string) {
    size_t length = rill_length(string);
    char *copy = rill_new_text(length + 1);
    rill_copy_bytes(copy, string.text, length);
    copy[length] = '\0';
    if (strlen(copy) < length)
        rill_halt(at, RILL_INVALID_INPUT, "the system cannot take a string with a NUL character");
    return copy;
}

RillValue rill_excerpt(RillValue string) {
    size_t end = rill_code_point_offset(string, EXCERPT_LENGTH);
    const char *newline = end > 0 ? memchr(string.text, '\n', end) : NULL;
    if (newline) end = newline - string.text;
    if (end == rill_length(string)) return string;

    RillText text = {0};
    rill_text_add_string(&text, rill_substring(string, 0, end));
    rill_text_add_c(&text, "...");
    return rill_text_finish(&text);
}

// The reference orders strings by UTF-16 units, in which the characters past U+FFFF come before
// those from U+E000 to U+FFFF. In UTF-8 the latter start with 0xEE or 0xEF, so those are moved up.
static int utf16_rank(unsigned char byte) {
    return byte == 0xee || byte == 0xef ? byte + 0x10 : byte;
}

int rill_string_compare(RillValue a, RillValue b) {
    size_t a_length = rill_length(a), b_length = rill_length(b);
    size_t shared = a_length < b_length ? a_length : b_length;
    size_t i = a.text == b.text ? shared : 0;
    while (i + 8 <= shared && memcmp(a.text + i, b.text + i, 8) == 0) i += 8;
    while (i < shared && a.text[i] == b.text[i]) i++;
    if (i < shared) return utf16_rank(a.text[i]) - utf16_rank(b.text[i]);
    return (a_length > b_length) - (a_length < b_length);
}

const char rill_hash_anchor = 0;

// Sixteen bytes at a time. The last sixteen may overlap those before them.
uint64_t rill_string_hash(RillValue string) {
    if (rill_is_short(string)) return rill_short_text_hash(rill_short_text(string));
    const char *last = string.text + rill_length(string) - 16;
    uint64_t seed = rill_hash_seed(), hash = seed + rill_length(string) * 0xd6e8feb86659fd93;
    for (const char *bytes = string.text; bytes < last; bytes += 16)
        hash = rill_folded_product(rill_word_at(bytes) ^ seed, rill_word_at(bytes + 8) ^ hash);
    return rill_short_text_hash((RillShortText){rill_word_at(last), rill_word_at(last + 8) ^ hash});
}

#include "core/text.h"

enum { EXCERPT_LENGTH = 60 };

RillValue rill_string_copy(RillValue string) {
    size_t length = rill_length(string);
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

// UTF-16 puts the characters past U+FFFF, as surrogates, before those from U+E000.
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

static uint64_t load(const char *bytes, size_t size) {
    uint64_t word = 0;
    memcpy(&word, bytes, size);
    return word;
}

static uint64_t folded_product(uint64_t a, uint64_t b) {
    __extension__ unsigned __int128 product = (unsigned __int128)a * b;
    return (uint64_t)product ^ (uint64_t)(product >> 64);
}

uint64_t rill_string_hash(RillValue string) {
    // Seeded by an address, which differs from run to run, so that input cannot aim at collisions.
    static const char anchor;
    const uint64_t seed = (uintptr_t)&anchor * 0x9e3779b97f4a7c15;
    const char *bytes = string.text;
    size_t left = rill_length(string);
    uint64_t hash = 0xd6e8feb86659fd93 + seed, first = 0, last = 0;
    for (; left > 16; bytes += 16, left -= 16)
        hash = folded_product(load(bytes, 8) ^ seed, load(bytes + 8, 8) ^ hash);

    if (left >= 8) {
        first = load(bytes, 8);
        last = load(bytes + left - 8, 8);
    } else if (left >= 4) {
        first = load(bytes, 4);
        last = load(bytes + left - 4, 4);
    } else if (left > 0) {
        first = load(bytes, 1) << 16 | load(bytes + left / 2, 1) << 8 | load(bytes + left - 1, 1);
    }
    hash = folded_product(first ^ seed, last ^ hash);
    return folded_product(hash + left, 0x9e3779b97f4a7c15);
}

// text.h: building strings, and the UTF-8 that they hold.
//
// A builder starts zeroed and needs no release. It writes straight into the memory that the string
// will keep, so finishing copies nothing. Setting `length` to 0 reuses it as a scratch buffer.
#ifndef RILL_CORE_TEXT_H
#define RILL_CORE_TEXT_H

#include "core/heap.h"

#include <rill/characters.h>
#include <rill/pen.h>
#include <stdarg.h>
#include <string.h>

// For printf's "%.*s".
#define RILL_SPELL(string) (int)rill_length(string), (string).text

typedef struct {
    char *data;
    size_t length, capacity;
    bool beyond_ascii; // It may hold more than ASCII.
} RillText;

void rill_text_grow(RillText *text, size_t extra);

// Where `extra` more bytes may be written. Add those that you write to `length`.
static inline char *rill_text_reserve(RillText *text, size_t extra) {
    if (RILL_UNLIKELY(extra >= text->capacity - text->length)) rill_text_grow(text, extra);
    return text->data + text->length;
}

static inline void rill_text_add_ascii(RillText *text, const char *bytes, size_t length) {
    rill_copy_bytes(rill_text_reserve(text, length), bytes, length);
    text->length += length;
}

static inline void rill_text_add_char(RillText *text, char ascii) {
    *rill_text_reserve(text, 1) = ascii;
    text->length++;
}

static inline void rill_text_add_string(RillText *text, RillValue string) {
    rill_text_add_ascii(text, string.text, rill_length(string));
    text->beyond_ascii |= !(string.head & RILL_ASCII);
}

// These take valid UTF-8.
void rill_text_add(RillText *text, const char *bytes, size_t length);
void rill_text_add_c(RillText *text, const char *c_string);
// These take any bytes, and read those that are not UTF-8 as Windows-1252.
void rill_text_printf(RillText *text, const char *format, ...) RILL_PRINTF(2);
void rill_text_vprintf(RillText *text, const char *format, va_list args);
void rill_text_add_bytes(RillText *text, const char *bytes, size_t length);
// A surrogate, or a number past U+10FFFF, is added as U+FFFD.
void rill_text_add_code_point(RillText *text, uint32_t code_point);

// The string so far, good until the builder's next use.
static inline RillValue rill_text_view(const RillText *text) {
    return rill_string_view(text->data ? text->data : "", text->length, !text->beyond_ascii);
}

// The string. Leaves the builder as it started.
static inline RillValue rill_text_finish(RillText *text) {
    RillValue string = rill_text_view(text);
    if (text->data) rill_shrink_text(text->data, text->capacity, text->length);
    *text = (RillText){0};
    return string;
}

// Strings

// Shares the storage of `string`. The bounds are in bytes, and fall between characters.
static inline RillValue rill_substring(RillValue string, size_t offset, size_t length) {
    return rill_string_view(string.text + offset, length, string.head & RILL_ASCII);
}

// Shares a C string, which must be valid UTF-8, never change, and be static or the collector's.
RillValue rill_static_string(const char *c_string);
// The same text in storage of its own, so that it does not keep a large buffer alive.
RillValue rill_string_copy(RillValue string);
// At most a line's worth of a string, for a message.
RillValue rill_excerpt(RillValue string);

static inline bool rill_same_string(RillValue a, RillValue b) {
    return rill_length(a) == rill_length(b) &&
           (a.text == b.text || memcmp(a.text, b.text, rill_length(a)) == 0);
}

static inline bool rill_string_is(RillValue string, const char *c_string) {
    return rill_same_string(string, rill_string_view(c_string, strlen(c_string), false));
}

uint64_t rill_string_hash(RillValue string);
// The byte at which a code point starts; the length in bytes for a position past the last.
size_t rill_code_point_offset(RillValue string, size_t position);

// UTF-8

enum { RILL_UTF8_MAX = 4 };

static inline bool rill_utf8_continues(char byte) { return (byte & 0xc0) == 0x80; }

// The bytes in the character that starts with `lead`, in valid UTF-8.
static inline size_t rill_utf8_width(char lead) {
    unsigned char byte = lead;
    return byte < 0x80 ? 1 : byte < 0xe0 ? 2 : byte < 0xf0 ? 3 : 4;
}

static inline uint64_t rill_word_at(const char *bytes) {
    uint64_t word;
    memcpy(&word, bytes, sizeof word);
    return word;
}

// Reads one character of valid UTF-8, and moves past it.
uint32_t rill_utf8_decode(const char **cursor);
// The number of bytes written.
size_t rill_utf8_encode(uint32_t code_point, char out[RILL_UTF8_MAX]);
// How many of the leading bytes are ASCII, and how many are whole, valid characters.
size_t rill_ascii_prefix(const char *bytes, size_t length);
size_t rill_utf8_prefix(const char *bytes, size_t length);
uint32_t rill_windows_1252(unsigned char byte);

#endif

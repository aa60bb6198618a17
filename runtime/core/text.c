#include "core/text.h"

#include <stdio.h>

enum { FIRST_CAPACITY = 128 };

void rill_text_grow(RillText *text, size_t extra) {
    size_t capacity = rill_array_size(2 * text->length + rill_array_size(extra, 1) + 1, 1);
    if (capacity < FIRST_CAPACITY) capacity = FIRST_CAPACITY;
    const char *old = text->data;
    // If this text is the last one cut from the thread's chunk and the chunk has room, give it
    // back. The larger one is then cut at the same address, and nothing needs copying.
    if (old && capacity < text->capacity + rill_allocator.chunk_left)
        rill_shrink_text(text->data, text->capacity, 0);
    text->data = rill_new_text(capacity);
    text->capacity = capacity;
    if (text->data != old) rill_copy_bytes(text->data, old, text->length);
}

void rill_text_add(RillText *text, const char *bytes, size_t length) {
    if (!text->beyond_ascii) text->beyond_ascii = rill_ascii_prefix(bytes, length) < length;
    rill_text_add_ascii(text, bytes, length);
}

void rill_text_add_c(RillText *text, const char *c_string) {
    rill_text_add(text, c_string, strlen(c_string));
}

void rill_text_add_code_point(RillText *text, uint32_t code_point) {
    text->length += rill_utf8_encode(code_point, rill_text_reserve(text, RILL_UTF8_MAX));
    text->beyond_ascii |= code_point >= 0x80;
}

void rill_text_add_bytes(RillText *text, const char *bytes, size_t length) {
    for (size_t i = 0; i < length;) {
        size_t valid = rill_utf8_prefix(bytes + i, length - i);
        rill_text_add(text, bytes + i, valid);
        i += valid;
        if (i < length) rill_text_add_code_point(text, rill_windows_1252(bytes[i++]));
    }
}

static size_t count_digits(uint64_t n) {
    size_t count = 1;
    for (; n >= 10000; n /= 10000) count += 4;
    return count + (n >= 10) + (n >= 100) + (n >= 1000);
}

#define TEN_PAIRS(tens)                                                                            \
    tens "0" tens "1" tens "2" tens "3" tens "4" tens "5" tens "6" tens "7" tens "8" tens "9"

size_t rill_integer_text(char out[RILL_INTEGER_TEXT_SIZE], int64_t n) {
    static const char pairs[] = TEN_PAIRS("0") TEN_PAIRS("1") TEN_PAIRS("2") TEN_PAIRS("3")
        TEN_PAIRS("4") TEN_PAIRS("5") TEN_PAIRS("6") TEN_PAIRS("7") TEN_PAIRS("8") TEN_PAIRS("9");
    uint64_t rest = n < 0 ? -(uint64_t)n : (uint64_t)n;
    size_t length = count_digits(rest) + (n < 0);
    char *end = out + length;
    out[0] = '-'; // If `n` is not negative, its first digit overwrites this.
    for (; rest >= 10; rest /= 100) memcpy(end -= 2, pairs + rest % 100 * 2, 2);
    if (end > out + (n < 0)) end[-1] = (char)('0' + rest);
    return length;
}

void rill_text_vprintf(RillText *text, const char *format, va_list args) {
    char small[256];
    va_list again;
    va_copy(again, args);
    int length = vsnprintf(small, sizeof small, format, args);
    char *bytes = length < (int)sizeof small ? small : rill_new_text((size_t)length + 1);
    if (bytes != small) vsnprintf(bytes, (size_t)length + 1, format, again);
    va_end(again);
    // A path or a system's message may be in any encoding.
    if (length > 0) rill_text_add_bytes(text, bytes, length);
}

void rill_text_printf(RillText *text, const char *format, ...) {
    va_list args;
    va_start(args, format);
    rill_text_vprintf(text, format, args);
    va_end(args);
}

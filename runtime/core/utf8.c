#include "core/text.h"

static const uint64_t HIGH_BITS = 0x8080808080808080;

uint32_t rill_utf8_decode(const char **cursor) {
    RILL_ASSERT(!rill_utf8_continues(**cursor));
    const unsigned char *bytes = (const unsigned char *)*cursor;
    size_t width = rill_utf8_width(**cursor);
    *cursor += width;
    if (width == 1) return bytes[0];
    uint32_t code_point = bytes[0] & (0x7f >> width);
    for (size_t i = 1; i < width; i++) code_point = code_point << 6 | (bytes[i] & 0x3f);
    return code_point;
}

size_t rill_utf8_encode(uint32_t code_point, char out[RILL_UTF8_MAX]) {
    if (code_point < 0x80) {
        out[0] = (char)code_point;
        return 1;
    }
    bool is_surrogate = code_point >= 0xd800 && code_point <= 0xdfff;
    if (is_surrogate || code_point > 0x10ffff) code_point = 0xfffd;
    size_t width = code_point < 0x800 ? 2 : code_point < 0x10000 ? 3 : 4;
    for (size_t i = width - 1; i > 0; i--, code_point >>= 6)
        out[i] = (char)(0x80 | (code_point & 0x3f));
    out[0] = (char)(0xff00 >> width | code_point);
    return width;
}

size_t rill_ascii_prefix(const char *bytes, size_t length) {
    size_t i = 0;
    for (; i + 32 <= length; i += 32) {
        const char *p = bytes + i;
        if ((rill_word_at(p) | rill_word_at(p + 8) | rill_word_at(p + 16) | rill_word_at(p + 24)) &
            HIGH_BITS)
            break;
    }
    while (i + 8 <= length && !(rill_word_at(bytes + i) & HIGH_BITS)) i += 8;
    while (i < length && !(bytes[i] & 0x80)) i++;
    return i;
}

// The width of the character, beyond ASCII, that `bytes` start with; 0 if it is not valid.
static size_t valid_width(const char *bytes, size_t length) {
    unsigned char lead = bytes[0];
    size_t width = rill_utf8_width(bytes[0]);
    if (lead < 0xc2 || lead > 0xf4 || width > length) return 0;
    for (size_t i = 1; i < width; i++)
        if (!rill_utf8_continues(bytes[i])) return 0;

    unsigned char second = bytes[1];
    bool overlong = (lead == 0xe0 && second < 0xa0) || (lead == 0xf0 && second < 0x90);
    bool out_of_range = (lead == 0xed && second >= 0xa0) || (lead == 0xf4 && second >= 0x90);
    return overlong || out_of_range ? 0 : width;
}

size_t rill_utf8_prefix(const char *bytes, size_t length) {
    size_t i = 0;
    while (i < length) {
        size_t step = bytes[i] & 0x80 ? valid_width(bytes + i, length - i)
                                      : rill_ascii_prefix(bytes + i, length - i);
        if (step == 0) break;
        i += step;
    }
    return i;
}

uint32_t rill_windows_1252(unsigned char byte) {
    // Elsewhere it agrees with Unicode, and so do its five unassigned bytes.
    static const uint16_t from_0x80[32] = {
        0x20ac, 0x0081, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021, 0x02c6, 0x2030, 0x0160,
        0x2039, 0x0152, 0x008d, 0x017d, 0x008f, 0x0090, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022,
        0x2013, 0x2014, 0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0x009d, 0x017e, 0x0178};
    return byte >= 0x80 && byte < 0xa0 ? from_0x80[byte - 0x80] : byte;
}

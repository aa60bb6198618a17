#include "support/decode.h"

#include <stdint.h>
#include <string.h>

enum { REPLACEMENT = 0xFFFD, HIGH_SURROGATE = 0xD800, LOW_SURROGATE = 0xDC00 };

// Appends one character, and turns CRLF into LF.
static void put(Buffer *text, uint32_t code_point) {
    if (code_point == '\n' && text->length && text->data[text->length - 1] == '\r') text->length--;
    buffer_put_utf8(text, code_point);
}

static bool is_surrogate(uint32_t code_point) { return (code_point & ~0x7FFU) == HIGH_SURROGATE; }

static uint32_t utf16_unit(const uint8_t *at, bool big_endian) {
    return (uint32_t)at[!big_endian] << 8 | at[big_endian];
}

// Half a surrogate pair, or an odd byte at the end, becomes U+FFFD.
static void decode_utf16(Buffer *text, const uint8_t *at, const uint8_t *end, bool big_endian) {
    for (; end - at >= 2; at += 2) {
        uint32_t unit = utf16_unit(at, big_endian);
        uint32_t next = end - at >= 4 ? utf16_unit(at + 2, big_endian) : 0;
        if ((unit & 0xFC00) == HIGH_SURROGATE && (next & 0xFC00) == LOW_SURROGATE) {
            put(text, 0x10000 + ((unit & 0x3FF) << 10) + (next & 0x3FF));
            at += 2;
        } else {
            put(text, is_surrogate(unit) ? REPLACEMENT : unit);
        }
    }
    if (at != end) put(text, REPLACEMENT);
}

// Returns the length of the well-formed sequence at `at`, or 0 if there is none.
static int read_utf8(const uint8_t *at, const uint8_t *end, uint32_t *code_point) {
    // By length: a smaller code point than this is an overlong spelling, which UTF-8 forbids.
    static const uint32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    *code_point = *at;
    if (*at < 0x80) return 1;
    int length = 2 + (*at >= 0xE0) + (*at >= 0xF0);
    if (*at < 0xC0 || *at > 0xF4 || end - at < length) return 0;

    *code_point &= 0x7FU >> length;
    for (int i = 1; i < length; i++) {
        if (!is_utf8_continuation((char)at[i])) return 0;
        *code_point = *code_point << 6 | (at[i] & 0x3FU);
    }
    bool in_range = *code_point >= smallest[length] && *code_point <= 0x10FFFF;
    return in_range && !is_surrogate(*code_point) ? length : 0;
}

// Windows-1252 differs from Latin-1 only from 0x80 to 0x9F.
static uint32_t from_windows_1252(uint8_t byte) {
    static const uint_least16_t row[] = u"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
    return byte < 0xA0 ? row[byte - 0x80] : byte;
}

// A byte that starts no valid sequence is read as Windows-1252, the likeliest other encoding.
static void decode_utf8(Decoded *decoded, const uint8_t *at, const uint8_t *end) {
    while (at < end) {
        const uint8_t *plain = at; // Most of a script needs no decoding.
        while (at < end && *at < 0x80 && *at != '\n') at++;
        buffer_append(&decoded->text, (const char *)plain, (size_t)(at - plain));
        if (at == end) break;

        uint32_t code_point;
        int length = read_utf8(at, end, &code_point);
        if (!length && !decoded->guessed) {
            decoded->guessed = true;
            decoded->first_guess = decoded->text.length;
        }
        put(&decoded->text, length ? code_point : from_windows_1252(*at));
        at += length ? length : 1;
    }
}

// Whether the text starts with that byte-order mark.
static bool has_mark(const char *bytes, size_t length, const char *mark) {
    return length >= strlen(mark) && memcmp(bytes, mark, strlen(mark)) == 0;
}

Decoded decode_text(const char *bytes, size_t length) {
    Decoded decoded = {0};
    const uint8_t *start = (const uint8_t *)bytes;
    bool big_endian = has_mark(bytes, length, "\xFE\xFF");
    if (big_endian || has_mark(bytes, length, "\xFF\xFE")) {
        decode_utf16(&decoded.text, start + 2, start + length, big_endian);
    } else {
        size_t mark = has_mark(bytes, length, "\xEF\xBB\xBF") ? 3 : 0;
        decode_utf8(&decoded, start + mark, start + length);
    }
    return decoded;
}

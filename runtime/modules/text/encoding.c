// The functions of `text` that turn a string's UTF-8 bytes into ASCII, and back.
#include "core/text.h"
#include "lang/format.h"

#include <sha2.h>

static _Noreturn void refuse(RillAt at, RillValue text, const char *format, const char *reason) {
    rill_halt(at, RILL_INVALID_INPUT, "cannot decode %.*s as %s: %s", RILL_SPELL(rill_quote(text)),
              format, reason);
}

// A string holds only UTF-8, and guessing at other bytes would change them silently.
static RillValue finish_decoded(RillAt at, RillText *bytes, RillValue text, const char *format) {
    if (bytes->length == 0) return RILL_TEXT("");
    if (rill_utf8_prefix(bytes->data, bytes->length) < bytes->length)
        refuse(at, text, format, "its bytes are not UTF-8 text");
    bytes->beyond_ascii = rill_ascii_prefix(bytes->data, bytes->length) < bytes->length;
    return rill_text_finish(bytes);
}

static bool is_within(char c, char first, char last) { return c >= first && c <= last; }

// Base64

RillValue rill_fn_text_base64(RillAt at, RillArgs args) {
    (void)at;
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    const unsigned char *bytes = (const unsigned char *)args.items[0].text;
    size_t length = rill_length(args.items[0]);
    RillText text = {0};
    char *out = rill_text_reserve(&text, (length + 2) / 3 * 4);
    for (size_t i = 0; i < length; i += 3) {
        size_t count = length - i < 3 ? length - i : 3;
        uint32_t group = 0;
        for (size_t j = 0; j < count; j++) group |= (uint32_t)bytes[i + j] << (16 - 8 * j);
        for (size_t j = 0; j < 4; j++)
            out[text.length++] = j <= count ? digits[group >> (18 - 6 * j) & 63] : '=';
    }
    return rill_text_finish(&text);
}

// Either alphabet: the usual one, or that for URLs and tokens. -1 for any other character.
static int base64_value(char c) {
    if (is_within(c, 'A', 'Z')) return c - 'A';
    if (is_within(c, 'a', 'z')) return c - 'a' + 26;
    if (is_within(c, '0', '9')) return c - '0' + 52;
    return c == '+' || c == '-' ? 62 : c == '/' || c == '_' ? 63 : -1;
}

RillValue rill_fn_text_from_base64(RillAt at, RillArgs args) {
    RillValue text = args.items[0];
    RillText bytes = {0};
    uint32_t held = 0;
    int held_bits = 0;
    bool is_padded = false;
    for (size_t i = 0; i < rill_length(text); i++) {
        char c = text.text[i];
        is_padded |= c == '=';
        if (c == '=' || c == ' ' || is_within(c, '\t', '\r')) continue;
        int value = base64_value(c);
        if (value < 0) refuse(at, text, "Base64", "it has a character outside the alphabet");
        if (is_padded) refuse(at, text, "Base64", "it goes on after its padding");
        held = held << 6 | value;
        held_bits += 6;
        if (held_bits < 8) continue;
        held_bits -= 8;
        rill_text_add_char(&bytes, (char)(held >> held_bits));
    }
    if (held_bits == 6) refuse(at, text, "Base64", "it is cut short");
    return finish_decoded(at, &bytes, text, "Base64");
}

// Percent-encoding

// Keeps only what RFC 3986 calls unreserved, so the result fits in any part of a URL.
RillValue rill_fn_text_url_encode(RillAt at, RillArgs args) {
    (void)at;
    static const char hex[] = "0123456789ABCDEF";
    RillText text = {0};
    for (size_t i = 0; i < rill_length(args.items[0]); i++) {
        char c = args.items[0].text[i];
        if (is_within(c | 0x20, 'a', 'z') || is_within(c, '0', '9') || (c && strchr("-._~", c))) {
            rill_text_add_char(&text, c);
        } else {
            rill_text_add_ascii(&text, (char[]){'%', hex[(unsigned char)c >> 4], hex[c & 15]}, 3);
        }
    }
    return rill_text_finish(&text);
}

static int hex_value(RillValue text, size_t index) {
    char c = index < rill_length(text) ? text.text[index] : '\0';
    if (is_within(c, '0', '9')) return c - '0';
    return is_within(c | 0x20, 'a', 'f') ? (c | 0x20) - 'a' + 10 : -1;
}

RillValue rill_fn_text_url_decode(RillAt at, RillArgs args) {
    RillValue text = args.items[0];
    RillText bytes = {0};
    for (size_t i = 0; i < rill_length(text); i++) {
        char c = text.text[i];
        if (c == '%') {
            int high = hex_value(text, i + 1), low = hex_value(text, i + 2);
            if (high < 0 || low < 0)
                refuse(at, text, "part of a URL", "a `%` lacks its two hex digits");
            c = (char)(high << 4 | low);
            i += 2;
        }
        rill_text_add_char(&bytes, c);
    }
    return finish_decoded(at, &bytes, text, "part of a URL");
}

// Digests

RillValue rill_fn_text_sha256(RillAt at, RillArgs args) {
    (void)at;
    static const char hex[] = "0123456789abcdef";
    SHA2_CTX context;
    uint8_t digest[SHA256_DIGEST_LENGTH];
    SHA256Init(&context);
    SHA256Update(&context, (const uint8_t *)args.items[0].text, rill_length(args.items[0]));
    SHA256Final(digest, &context);
    RillText text = {0};
    for (size_t i = 0; i < sizeof digest; i++)
        rill_text_add_ascii(&text, (char[]){hex[digest[i] >> 4], hex[digest[i] & 15]}, 2);
    return rill_text_finish(&text);
}

// number_parse.c: strings to numbers.
#include "lang/number.h"

#include "lang/format.h"
#include "lang/short_numeral.h"
#include "lang/unicode.h"

#include <stdlib.h>

// Up to so many digits, a numeral and its power of ten are both exact doubles.
enum { EXACT_DIGITS = 15 };

static bool is_digit(char c) { return c >= '0' && c <= '9'; }

// The usual numeral, such as `-1234567.50`, for which one division rounds correctly.
static inline bool read_short_decimal(const char *text, size_t length, double *n) {
    if (length == 0 || length > EXACT_DIGITS) return false;
    const char *end = text + length;
    bool negative = *text == '-';
    const char *first = text + negative, *cursor = first;
    int64_t digits = 0, scale = 1;

    for (; cursor < end && is_digit(*cursor); cursor++) digits = digits * 10 + (*cursor - '0');
    if (cursor == first) return false;
    if (cursor < end && *cursor == '.')
        for (cursor++; cursor < end && is_digit(*cursor); cursor++, scale *= 10)
            digits = digits * 10 + (*cursor - '0');

    if (negative) digits = -digits;
    *n = scale == 1 ? (double)digits : (double)digits / (double)scale;
    return cursor == end;
}

static int digit_value(char c) {
    if (is_digit(c)) return c - '0';
    char lower = (char)(c | 0x20);
    return lower >= 'a' && lower <= 'f' ? lower - 'a' + 10 : 16;
}

// `bits` to a digit. Digits that no longer fit leave a trace in the lowest bit, for the rounding.
static bool read_binary_digits(const char *text, size_t length, int bits, double *n) {
    uint64_t kept = 0;
    double scale = 1;
    for (size_t i = 0; i < length; i++) {
        int digit = digit_value(text[i]);
        if (digit >> bits) return false;
        if (kept >> 60) {
            kept |= digit != 0;
            scale *= 1 << bits;
        } else {
            kept = kept << bits | digit;
        }
    }
    *n = (double)kept * scale;
    return true;
}

static int bits_per_digit(RillValue numeral) {
    if (rill_length(numeral) < 3 || numeral.text[0] != '0') return 0;
    switch (numeral.text[1] | 0x20) {
    case 'x': return 4;
    case 'o': return 3;
    case 'b': return 1;
    default: return 0;
    }
}

static bool read_decimal(RillValue numeral, double *n) {
    size_t length = rill_length(numeral);
    char *copy = rill_new_text(length + 1), *end;
    memcpy(copy, numeral.text, length);
    copy[length] = '\0';

    // Of the words and bases that `strtod` knows, only this spelling of infinity is rill's.
    const char *magnitude = copy + (*copy == '-' || *copy == '+');
    if (magnitude[strspn(magnitude, "0123456789.eE+-")] && strcmp(magnitude, "Infinity") != 0)
        return false;
    *n = strtod(copy, &end);
    return end == copy + length;
}

bool rill_read_number(RillValue string, double *n) {
    RillValue numeral = rill_trim(string);
    size_t length = rill_length(numeral);
    if (length == 0) return false;
    if (read_short_decimal(numeral.text, length, n)) return true;
    int bits = bits_per_digit(numeral);
    if (bits) return read_binary_digits(numeral.text + 2, length - 2, bits, n);
    return read_decimal(numeral, n);
}

// Apart from its caller, so that the usual numeral needs no stack frame.
__attribute__((noinline)) static double parse_any_numeral(RillAt at, RillValue string) {
    double n;
    if (rill_read_number(string, &n)) return n;
    RillValue shown = rill_quote(string);
    rill_halt(at, RILL_R038, "cannot convert %.*s to a number", RILL_SPELL(shown));
}

RillValue rill_try_number(RillValue string) {
    double n;
    bool is_numeral = rill_read_short_numeral(string, &n) ||
                      read_short_decimal(string.text, rill_length(string), &n) ||
                      rill_read_number(string, &n);
    return is_numeral ? rill_number(n) : rill_unset();
}

double rill_parse_number(RillAt at, RillValue string) {
    double n;
    if (rill_read_short_numeral(string, &n)) return n;
    if (read_short_decimal(string.text, rill_length(string), &n)) return n;
    return parse_any_numeral(at, string);
}

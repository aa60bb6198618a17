// number_parse.c: strings to numbers.
#include "lang/number.h"

#include "core/short_text.h"
#include "lang/format.h"
#include "lang/unicode.h"

#include <stdlib.h>

// Up to so many digits, a numeral and its power of ten are both exact doubles.
enum { EXACT_DIGITS = 15 };

static bool is_digit(char c) { return c >= '0' && c <= '9'; }

// A numeral of up to eight bytes, such as `404` or `-12.50`, read as one word. Columns mix lengths
// and signs at random, so any branch on those would often be mispredicted.
static inline bool read_word_of_digits(RillValue numeral, double *n) {
    static const double scales[] = {1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7};
    const uint64_t each = 0x0101010101010101;
    size_t length = rill_length(numeral);
    uint64_t word;
    if (length > sizeof word || !rill_can_overread(numeral, sizeof word)) return false;
    memcpy(&word, numeral.text, sizeof word);
    bool negative = (word & 0xff) == '-';
    size_t count = length - negative;
    if (count == 0) return false;

    // The digits' values, moved to the top of the word, so that zeros come before them.
    word = (word ^ '0' * each) >> 8 * negative << (64 - 8 * count);
    // 1 in each byte that is no digit. There may be one, which must be a point, and not alone.
    uint64_t point = (((word + 0x76 * each) | word) & 0x80 * each) >> 7;
    bool has_point = point != 0;
    if ((point & (point - 1)) | ((word & point * 0xff) ^ point * ('.' ^ '0')) |
        (count == has_point))
        return false;
    uint64_t before_point = point - has_point, after_point = ~(before_point | point * 0xff);
    word = (word & before_point) << 8 | (word & after_point);
    size_t decimals = (size_t)__builtin_clzll(point | (uint64_t)!has_point << 63) / 8;

    // Neighbours are joined into numbers of two digits, then of four, then of eight.
    word = (word * 10 + (word >> 8)) & 0x00ff00ff00ff00ff;
    word = (word * 100 + (word >> 16)) & 0x0000ffff0000ffff;
    int64_t digits = (uint32_t)(word * 10000 + (word >> 32));
    *n = (double)((digits ^ -(int64_t)negative) + negative) / scales[decimals];
    return true;
}

// A longer numeral of that form, for which one division still rounds correctly.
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

double rill_parse_number(RillAt at, RillValue string) {
    double n;
    if (read_word_of_digits(string, &n)) return n;
    if (read_short_decimal(string.text, rill_length(string), &n)) return n;
    return parse_any_numeral(at, string);
}

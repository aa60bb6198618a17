// number_print.c: the shortest decimal text that reads back as a given double.
#include "core/number_print.h"

#include "core/text.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

__extension__ typedef unsigned __int128 Uint128;

enum {
    FRACTION_BITS = 52,
    EXPONENT_BIAS = 1023,
    MAX_DIGITS = 17,          // Enough for any double.
    ALWAYS_EXACT_DIGITS = 15, // So many digits survive a trip through a normal double.
    MAX_PLAIN_POINT = 21,     // Past these places of the decimal point, an exponent is written.
    MIN_PLAIN_POINT = -5
};

// digits × 10^exponent
typedef struct {
    uint64_t digits;
    int exponent;
} Decimal;

static const uint64_t powers_of_ten[MAX_DIGITS + 1] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,
                                                       1e6,  1e7,  1e8,  1e9,  1e10, 1e11,
                                                       1e12, 1e13, 1e14, 1e15, 1e16, 1e17};

// floor(log10(2^exponent)), for the small exponents used here.
static int decimal_exponent(int exponent) { return (exponent * 1233 + 40960) / 4096 - 10; }

// For 2^-16 <= n < 2^53. Every real number in a small interval around `n` reads back as `n`. This
// scales that interval to 17 digits, which is exact in 128 bits, and then drops the last digit of
// both ends for as long as a whole number still lies between them. What is left is the shortest.
static Decimal shortest_by_scaling(double n) {
    RILL_ASSERT(n >= 0x1p-16 && n < 0x1p53);
    uint64_t bits;
    memcpy(&bits, &n, sizeof bits);
    uint64_t leading_one = (uint64_t)1 << FRACTION_BITS, fraction = bits & (leading_one - 1);
    int exponent = (int)(bits >> FRACTION_BITS) - EXPONENT_BIAS;

    int places = MAX_DIGITS - 1 - decimal_exponent(exponent);
    int shift = FRACTION_BITS - exponent + 2; // In quarters of the last bit.
    Uint128 quarter = (Uint128)powers_of_ten[places / 2] * powers_of_ten[places - places / 2];
    Uint128 exact = (leading_one | fraction) * quarter * 4;
    uint64_t low = (uint64_t)((exact - quarter * (fraction ? 2 : 1)) >> shift) + 1;
    uint64_t high = (uint64_t)((exact + quarter * 2) >> shift);

    int dropped = 0;
    for (; high / 10000 * 10000 >= low; dropped += 4) low = (low + 9999) / 10000, high /= 10000;
    for (; high / 10 * 10 >= low; dropped++) low = (low + 9) / 10, high /= 10;

    // Several numbers of that length may be left. Take the nearest to `n`, or in a tie the even
    // one.
    Uint128 unit = (Uint128)powers_of_ten[dropped] << shift;
    for (; low < high; low++) {
        Uint128 halfway = low * unit + unit / 2;
        if (exact < halfway || (exact == halfway && low % 2 == 0)) break;
    }
    return (Decimal){low, dropped - places};
}

static Decimal round_to_digits(double n, int count) {
    char text[RILL_NUMBER_TEXT_SIZE];
    snprintf(text, sizeof text, "%.*e", count - 1, n);
    uint64_t digits = 0;
    const char *cursor = text;
    for (; *cursor != 'e'; cursor++)
        if (*cursor >= '0' && *cursor <= '9') digits = digits * 10 + (*cursor - '0');
    return (Decimal){digits, (int)strtol(cursor + 1, NULL, 10) - (count - 1)};
}

static bool reads_back(Decimal decimal, double n) {
    char text[RILL_NUMBER_TEXT_SIZE * 2];
    snprintf(text, sizeof text, "%" PRIu64 "e%d", decimal.digits, decimal.exponent);
    return strtod(text, NULL) == n;
}

// For the very large and the very small, which are rare enough to leave to the C library.
static Decimal shortest_by_trial(double n) {
    for (int count = isnormal(n) ? ALWAYS_EXACT_DIGITS : 1; count < MAX_DIGITS; count++) {
        Decimal decimal = round_to_digits(n, count);
        if (reads_back(decimal, n)) return decimal;
        decimal.digits++; // The interval of a power of two reaches further above it than below.
        if (reads_back(decimal, n)) return decimal;
    }
    return round_to_digits(n, MAX_DIGITS);
}

// Writes the digits with a decimal point after the first `point` of them, padding with zeros if
// there are fewer.
static size_t write_with_point(char *out, uint64_t digits, size_t point) {
    size_t length = rill_integer_text(out, digits);
    if (length <= point) {
        memset(out + length, '0', point - length);
        return point;
    }
    memmove(out + point + 1, out + point, length - point);
    out[point] = '.';
    return length + 1;
}

// Lays the digits out as JavaScript does: 1500, 0.000015, 1.5e+21, 1.5e-7.
static size_t write_decimal(char *out, Decimal decimal) {
    RILL_ASSERT(decimal.digits != 0);
    for (; decimal.digits % 10 == 0; decimal.digits /= 10) decimal.exponent++;
    int point = (int)rill_integer_text(out, decimal.digits) + decimal.exponent;

    if (point > MAX_PLAIN_POINT || point < MIN_PLAIN_POINT) {
        size_t length = write_with_point(out, decimal.digits, 1);
        out[length++] = 'e';
        out[length++] = point > 0 ? '+' : '-';
        return length + rill_integer_text(out + length, abs(point - 1));
    }
    if (point > 0) return write_with_point(out, decimal.digits, point);

    size_t lead = 2 - point;
    memset(out, '0', lead);
    out[1] = '.';
    return lead + rill_integer_text(out + lead, decimal.digits);
}

static size_t write_word(char *out, const char *word) { return stpcpy(out, word) - out; }

// Not inlined, so that printing a whole number does not pay for setting up this stack frame.
__attribute__((noinline)) static size_t write_magnitude(char *out, double n) {
    if (n < 0x1p53 && n >= 0x1p-16) return write_decimal(out, shortest_by_scaling(n));
    if (!isfinite(n)) return write_word(out, isnan(n) ? "NaN" : "Infinity");
    return write_decimal(out, shortest_by_trial(n));
}

size_t rill_number_text(char out[RILL_NUMBER_TEXT_SIZE], double n) {
    if (fabs(n) < 0x1p53 && (double)(int64_t)n == n) return rill_integer_text(out, (int64_t)n);
    size_t sign = n < 0;
    out[0] = '-';
    return sign + write_magnitude(out + sign, fabs(n));
}

size_t rill_fixed_text(char out[RILL_NUMBER_TEXT_SIZE], double n, int places) {
    if (places > MAX_DIGITS || !(fabs(n) * (double)powers_of_ten[places] < 0x1p52)) return 0;
    uint64_t bits = rill_number(fabs(n)).bits, leading_one = (uint64_t)1 << FRACTION_BITS;
    int shift = FRACTION_BITS + EXPONENT_BIAS - (int)(bits >> FRACTION_BITS);
    Uint128 scaled = (Uint128)(leading_one | (bits & (leading_one - 1))) * powers_of_ten[places];
    uint64_t digits = shift < 128 ? (uint64_t)((scaled >> (shift - 1)) + 1) / 2 : 0;

    char *next = out;
    if (n < 0 && digits > 0) *next++ = '-';
    next += rill_integer_text(next, (int64_t)(digits / powers_of_ten[places]));
    if (places == 0) return next - out;
    // To keep leading zeros, a fraction such as 05 is written as 105, and the 1 becomes the point.
    uint64_t fraction = digits % powers_of_ten[places] + powers_of_ten[places];
    char written[RILL_INTEGER_TEXT_SIZE];
    rill_integer_text(written, (int64_t)fraction);
    written[0] = '.';
    rill_copy_bytes(next, written, places + 1);
    return next + places + 1 - out;
}

RillValue rill_plain_number_string(double n) {
    RillPen pen = rill_pen(RILL_NUMBER_TEXT_SIZE);
    rill_pen_double(&pen, n);
    return rill_pen_finish(&pen);
}

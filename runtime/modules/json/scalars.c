#include "modules/json/scalars.h"

#include "core/text.h"
#include "lang/long_number.h"
#include "modules/io/decode.h"

#include <math.h>
#include <stdlib.h>

const char *rill_json_expected(RillJsonFault *fault, const char *place, const char *what) {
    *fault = (RillJsonFault){place, what, RILL_JSON_MALFORMED};
    return NULL;
}

static bool is_digit(char c) { return (unsigned char)(c - '0') < 10; }

// Strings

enum { UNIT_ESCAPE_LENGTH = sizeof "\\u0000" - 1 };

// The code unit of `\uXXXX`, or -1 for anything else.
static int32_t escaped_unit(const char *p) {
    if (p[0] != '\\' || p[1] != 'u') return -1;
    int32_t unit = 0;
    for (int i = 2; i < UNIT_ESCAPE_LENGTH; i++) {
        char lower = p[i] | 0x20;
        if (!is_digit(p[i]) && (lower < 'a' || lower > 'f')) return -1;
        unit = unit << 4 | (is_digit(p[i]) ? p[i] - '0' : lower - 'a' + 10);
    }
    return unit;
}

// Starts at the backslash. NULL if it starts no escape.
static const char *add_escape(RillText *text, const char *p) {
    static const char meanings[256] = {['"'] = '"',  ['\\'] = '\\', ['/'] = '/',  ['b'] = '\b',
                                       ['f'] = '\f', ['n'] = '\n',  ['r'] = '\r', ['t'] = '\t'};
    char meaning = meanings[(unsigned char)p[1]];
    if (meaning) {
        rill_text_add_char(text, meaning);
        return p + 2;
    }
    int32_t unit = escaped_unit(p);
    if (unit < 0) return NULL;
    p += UNIT_ESCAPE_LENGTH;
    if (rill_is_high_surrogate(unit) && rill_is_low_surrogate(escaped_unit(p))) {
        unit = rill_join_surrogates(unit, escaped_unit(p));
        p += UNIT_ESCAPE_LENGTH;
    }
    rill_text_add_code_point(text, unit);
    return p;
}

const char *rill_json_escaped_string(const char *p, RillValue *string, RillJsonFault *fault) {
    RillText text = {0};
    for (;;) {
        bool ascii = true;
        const char *stop = rill_json_skip_plain(p, &ascii);
        rill_text_add_string(&text, rill_string_view(p, stop - p, ascii));
        if (*stop == '"') {
            *string = rill_text_finish(&text);
            return stop + 1;
        }
        if (*stop != '\\') return rill_json_expected(fault, stop, "`\"` to end the string");
        p = add_escape(&text, stop);
        if (!p) return rill_json_expected(fault, stop, "an escape such as `\\n` or `\\u00e9`");
    }
}

// Numbers

enum {
    MOST_DIGITS = 19,       // So many always fit in 64 bits.
    MOST_EXACT_DIGITS = 15, // So many always fit in a double.
    HUGE_EXPONENT = 1000000
};

static const uint64_t powers_of_ten[MOST_DIGITS + 1] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,
                                                        1e7,  1e8,  1e9,  1e10, 1e11, 1e12, 1e13,
                                                        1e14, 1e15, 1e16, 1e17, 1e18, 1e19};

// `digits / 10^decimals`, where `digits` has overflowed if `count` is above MOST_DIGITS.
typedef struct {
    uint64_t digits;
    size_t count;
    int64_t decimals;
} Decimal;

static inline const char *add_digits(Decimal *decimal, const char *start) {
    const char *p = start;
    for (; is_digit(*p); p++) decimal->digits = decimal->digits * 10 + (*p - '0');
    decimal->count += p - start;
    return p;
}

// Starts after the `e`. NULL without digits.
static const char *add_exponent(Decimal *decimal, const char *p) {
    bool negative = *p == '-';
    p += negative || *p == '+';
    if (!is_digit(*p)) return NULL;
    int64_t exponent = 0;
    for (; is_digit(*p); p++)
        if (exponent < HUGE_EXPONENT) exponent = exponent * 10 + (*p - '0');
    decimal->decimals += negative ? exponent : -exponent;
    return p;
}

// The quotient is taken to 64 bits or more, and its last bit says whether it was cut short, so the
// conversion rounds as it would the exact one.
static double divide_exactly(uint64_t digits, uint64_t divisor) {
    int shift = 64 + __builtin_clzll(digits);
    unsigned __int128 dividend = (unsigned __int128)digits << shift, quotient = dividend / divisor;
    return ldexp((double)(quotient | (quotient * divisor != dividend)), -shift);
}

static double nearest_double(Decimal decimal, const char *text) {
    if (decimal.count > MOST_DIGITS || decimal.decimals < 0 || decimal.decimals > MOST_DIGITS)
        return strtod(text, NULL);
    uint64_t divisor = powers_of_ten[decimal.decimals];
    if (decimal.digits >> 53) return divide_exactly(decimal.digits, divisor);
    return (double)(int64_t)decimal.digits / (double)divisor; // Both exact, so it rounds once.
}

// As in `9007199254740993.0`, which is still an integer whose digits matter.
static bool is_zero_fraction(const char *point, const char *end) {
    return *point == '.' && point + 1 + strspn(point + 1, "0") == end;
}

static RillValue integer_between(const char *start, const char *end) {
    return rill_integer_from_digits(rill_string_view(start, end - start, true));
}

// Goes on from `point`, where the whole part ends and a fraction or an exponent follows.
static inline const char *finish_decimal(Decimal decimal, const char *start, const char *point,
                                         RillValue *number, RillJsonFault *fault) {
    const char *p = point;
    if (*p == '.') {
        p = add_digits(&decimal, point + 1);
        decimal.decimals = p - (point + 1);
        if (decimal.decimals == 0) return rill_json_expected(fault, p, "a digit after `.`");
    }
    if ((*p | 0x20) == 'e') {
        const char *exponent = p + 1;
        p = add_exponent(&decimal, exponent);
        if (!p) return rill_json_expected(fault, exponent, "an exponent");
    }
    bool negative = *start == '-';
    double magnitude = nearest_double(decimal, start + negative);
    if (isinf(magnitude)) return rill_json_expected(fault, start, "a number below 1.8e308");
    *number = rill_number(negative ? -magnitude : magnitude);
    if (decimal.count <= MOST_EXACT_DIGITS) return p;

    if (magnitude >= 0x1p53 && is_zero_fraction(point, p)) {
        *number = integer_between(start, point);
    } else if (decimal.count > MOST_DIGITS ||
               !rill_prints_as(magnitude, decimal.digits, decimal.decimals)) {
        *number =
            rill_decimal_from_numeral(rill_string_view(start, p - start, true), number->number);
    }
    return p;
}

const char *rill_json_number(const char *p, RillValue *number, RillJsonFault *fault) {
    bool negative = *p == '-';
    const char *start = p, *first = p + negative;
    Decimal decimal = {0};
    p = add_digits(&decimal, first);
    if (p == first) return rill_json_expected(fault, p, "a digit");
    if (*first == '0' && decimal.count > 1)
        return rill_json_expected(fault, start, "a number without leading zeros");

    if (*p == '.' || (*p | 0x20) == 'e') return finish_decimal(decimal, start, p, number, fault);
    *number = decimal.count > MOST_EXACT_DIGITS
                  ? integer_between(start, p)
                  : rill_number((double)(int64_t)(negative ? -decimal.digits : decimal.digits));
    return p;
}

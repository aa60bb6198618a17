// The module `math`. Outside its domain a function gives NaN or an infinity, and does not halt.
#include "core/text.h"
#include "lang/long_number.h"
#include "lang/number.h"

#include <math.h>

enum { MOST_FIXED_DIGITS = 100 };

#define AS_IN_C(name, function)                                                                    \
    RillValue rill_fn_math_##name(RillAt at, RillArgs args) {                                      \
        (void)at;                                                                                  \
        return rill_number(function(args.items[0].number));                                        \
    }

AS_IN_C(floor, floor)
AS_IN_C(ceil, ceil)
AS_IN_C(round, round)
AS_IN_C(abs, fabs)
AS_IN_C(sqrt, sqrt)
AS_IN_C(log, log)
AS_IN_C(exp, exp)
AS_IN_C(sin, sin)
AS_IN_C(cos, cos)
AS_IN_C(tan, tan)

RillValue rill_fn_math_atan2(RillAt at, RillArgs args) {
    (void)at;
    // Adding 0 drops the sign of a zero, which would decide between π and -π.
    return rill_number(atan2(args.items[0].number + 0.0, args.items[1].number + 0.0));
}

// Unlike C's `fmin` and `fmax`, these pass a NaN on, as arithmetic does.
RillValue rill_fn_math_min(RillAt at, RillArgs args) {
    (void)at;
    double a = args.items[0].number, b = args.items[1].number;
    return rill_number(a < b || isnan(a) ? a : b);
}

RillValue rill_fn_math_max(RillAt at, RillArgs args) {
    (void)at;
    double a = args.items[0].number, b = args.items[1].number;
    return rill_number(a > b || isnan(a) ? a : b);
}

// A power of a whole number that a double holds exactly is quicker to multiply out; 0 for any
// other.
static double exact_power(double x, double y) {
    int64_t base, exponent;
    if (!rill_is_whole(x, &base) || !rill_is_whole(y, &exponent) || (uint64_t)exponent >= 64)
        return 0;
    double power = 1;
    for (; exponent; exponent /= 2, x *= x) power *= exponent % 2 ? x : 1;
    return fabs(power) < 0x1p53 ? power : 0;
}

RillValue rill_fn_math_pow(RillAt at, RillArgs args) {
    (void)at;
    // Adding 0 drops the sign of a zero, which a negative power would bring out.
    double x = args.items[0].number + 0.0, y = args.items[1].number;
    double exact = exact_power(x, y);
    return rill_number(exact ? exact : y == 2 ? x * x : pow(x, y));
}

// printf rounds an exact half to the even digit, where `math::round` goes away from zero.
static void add_rounded(RillText *text, double magnitude, int digits) {
    bool is_half = fmod(ldexp(magnitude, digits + 1), 2) == 1;
    if (digits == 0 || !is_half) {
        rill_text_printf(text, "%.*f", digits, digits ? magnitude : round(magnitude));
        return;
    }
    // Written out, such a number ends in 25 or 75, so rounding up never carries.
    rill_text_printf(text, "%.*f", digits + 1, magnitude);
    text->length--;
    text->data[text->length - 1]++;
}

// Adds one in the last place of a numeral that starts with a spare zero.
static void round_up(RillText *text) {
    char *p = text->data + text->length - 1;
    for (; *p == '9' || *p == '.'; p--)
        if (*p == '9') *p = '0';
    ++*p;
}

// A wide number is rounded from its own digits, and not from its double.
static void add_rounded_wide(RillText *text, RillValue wide, int digits) {
    RillValue exact = rill_wide_digits(wide);
    const char *p = exact.text + (wide.number < 0), *end = exact.text + rill_length(exact);
    RillText rounded = {0};
    rill_text_add_char(&rounded, '0');
    while (p < end && *p != '.') rill_text_add_char(&rounded, *p++);
    p += p < end;
    if (digits > 0) rill_text_add_char(&rounded, '.');
    for (int i = 0; i < digits; i++) rill_text_add_char(&rounded, p < end ? *p++ : '0');
    if (p < end && *p >= '5') round_up(&rounded);
    bool is_spare = rounded.data[0] == '0';
    rill_text_add_ascii(text, rounded.data + is_spare, rounded.length - is_spare);
}

RillValue rill_fn_math_fixed(RillAt at, RillArgs args) {
    RillValue x = args.items[0];
    double digits = args.items[1].number;
    if (!(digits >= 0 && digits <= MOST_FIXED_DIGITS && digits == floor(digits))) {
        rill_halt(at, RILL_INVALID_INPUT, "`digits` must be a whole number from 0 to %d, got %.*s",
                  MOST_FIXED_DIGITS, RILL_SPELL(rill_to_string(at, args.items[1])));
    }
    if (!isfinite(x.number) && !rill_is_wide(x)) return rill_to_string(at, x);

    RillText text = {0};
    char *room = rill_text_reserve(&text, RILL_NUMBER_TEXT_SIZE);
    if (!rill_is_wide(x)) text.length = rill_fixed_text(room, x.number, (int)digits);
    if (text.length > 0) return rill_text_finish(&text);

    rill_text_add_char(&text, '-');
    if (rill_is_wide(x)) {
        add_rounded_wide(&text, x, (int)digits);
    } else {
        add_rounded(&text, fabs(x.number), (int)digits);
    }
    bool is_zero = true;
    for (size_t i = 1; i < text.length; i++) is_zero &= text.data[i] <= '0';
    RillValue negated = rill_text_finish(&text);
    return x.number < 0 && !is_zero ? negated
                                    : rill_substring(negated, 1, rill_length(negated) - 1);
}

#include "core_checks.h"
#include "dice.h"
#include "lang/number.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static double read_or_nan(const char *text) {
    double n;
    return rill_read_number(rill_static_string(text), &n) ? n : NAN;
}

Test(number_text, follows_the_notation_of_javascript) {
    const struct {
        double n;
        const char *text;
    } cases[] = {{0, "0"},
                 {-0.0, "0"},
                 {-17, "-17"},
                 {0.5, "0.5"},
                 {-12.25, "-12.25"},
                 {0.1 + 0.2, "0.30000000000000004"},
                 {1760840000000, "1760840000000"},
                 {0x1p53, "9007199254740992"},
                 {1e20, "100000000000000000000"},
                 {1e21, "1e+21"},
                 {1e23, "1e+23"},
                 {1e-6, "0.000001"},
                 {1.5e-7, "1.5e-7"},
                 {0x1p-44, "5.684341886080802e-14"},
                 {DBL_MAX, "1.7976931348623157e+308"},
                 {DBL_TRUE_MIN, "5e-324"},
                 {-INFINITY, "-Infinity"},
                 {NAN, "NaN"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        assert_shows(rill_number(cases[i].n), cases[i].text);
}

// The digits of a numeral from its first to its last that is not 0.
static int significant_digits(const char *text) {
    int seen = 0, count = 0;
    for (; *text && *text != 'e'; text++) {
        if (*text < '0' || *text > '9' || (*text == '0' && seen == 0)) continue;
        seen++;
        if (*text != '0') count = seen;
    }
    return count;
}

static double rounded(double n, int digits) {
    char text[RILL_NUMBER_TEXT_SIZE];
    snprintf(text, sizeof text, "%.*e", digits - 1, n);
    return strtod(text, NULL);
}

static bool is_shortest_round_trip(double n) {
    const char *text = shown(rill_number(n));
    int digits = significant_digits(text);
    return strtod(text, NULL) == n && read_or_nan(text) == n &&
           (digits < 2 || rounded(n, digits - 1) != n);
}

static double any_double(void) {
    RillValue v = {RILL_NUMBER, {dice_bits()}};
    return isfinite(v.number) ? v.number : 1;
}

Test(number_text, is_the_shortest_that_reads_back) {
    for (int round = 0; round < 20000; round++) {
        double samples[] = {any_double(), ldexp((double)(dice_bits() >> 11), -(int)dice_below(75)),
                            (double)dice_below(1000000) / pow(10, (double)dice_below(9))};
        for (size_t i = 0; i < sizeof samples / sizeof *samples; i++)
            if (!is_shortest_round_trip(samples[i])) cr_assert_fail("%a", samples[i]);
    }
}

Test(number_text, is_right_on_both_sides_of_every_power_of_two) {
    for (int exponent = -1074; exponent < 1024; exponent++) {
        double n = ldexp(1, exponent);
        cr_assert(is_shortest_round_trip(n) && is_shortest_round_trip(nextafter(n, 0)) &&
                      is_shortest_round_trip(nextafter(n, DBL_MAX)),
                  "2^%d", exponent);
    }
}

// printf rounds an exact half to the even digit, so it gets the next number up in its place.
static bool is_fixed_as_by_printf(double n, int places) {
    char ours[RILL_NUMBER_TEXT_SIZE + 1] = "", theirs[RILL_NUMBER_TEXT_SIZE];
    if (rill_fixed_text(ours, n, places) == 0) return n * pow(10, places) > 1e15;
    bool is_half = fmod(ldexp(n, places + 1), 2) == 1;
    snprintf(theirs, sizeof theirs, "%.*Lf", places, is_half ? nextafterl(n, INFINITY) : n);
    return strcmp(ours, theirs) == 0;
}

Test(fixed_text, agrees_with_printf) {
    for (int round = 0; round < 50000; round++) {
        double samples[] = {ldexp((double)(dice_bits() >> 11), -(int)dice_below(140)),
                            ldexp((double)dice_below(1000), -(int)dice_below(8)),
                            (double)dice_below(1000000) / 1000};
        int places = (int)dice_below(18);
        for (size_t i = 0; i < sizeof samples / sizeof *samples; i++)
            if (!is_fixed_as_by_printf(samples[i], places))
                cr_assert_fail("%a to %d places", samples[i], places);
    }
}

Test(number_reading, takes_every_kind_of_numeral) {
    cr_assert_eq(read_or_nan("010"), 10);
    cr_assert_eq(read_or_nan("\u00a0 -1.50\n"), -1.5);
    cr_assert_eq(read_or_nan("+.5e1"), 5);
    cr_assert_eq(read_or_nan("7."), 7);
    cr_assert_eq(read_or_nan("0xFf"), 255);
    cr_assert_eq(read_or_nan("0o17"), 15);
    cr_assert_eq(read_or_nan("0b101"), 5);
    cr_assert_eq(read_or_nan("-Infinity"), -INFINITY);
    cr_assert_eq(read_or_nan("0x2000000000000100000001"), 0x1.0000000000001p85);
}

Test(number_reading, refuses_what_only_c_would_take) {
    const char *refused[] = {"",   " ",    "-",   ".",     "1e",  "1,5", "1 2",
                             "0x", "-0x1", "0b2", "0x1p3", "inf", "NaN", "1_0"};
    for (size_t i = 0; i < sizeof refused / sizeof *refused; i++)
        cr_assert(isnan(read_or_nan(refused[i])), "\"%s\"", refused[i]);
}

static void parse_numeral(void *numeral) { rill_parse_number(AT, *(RillValue *)numeral); }

// `rill_parse_number` has a quick way of its own for up to eight bytes.
Test(number_reading, short_numerals_read_as_any_others_do) {
    for (int i = 0; i < 100000; i++) {
        RillValue numeral = dice_string(i % 4 ? "00123456789." : "019.-e /:é", 9);
        if (i % 3 == 0) numeral = rill_interpolate(AT, RILL_ARGS(RILL_TEXT("-"), numeral));
        double expected;
        bool is_number = rill_read_number(numeral, &expected);
        if (is_number ? rill_parse_number(AT, numeral) != expected
                      : i % 16 == 0 && halt_of(parse_numeral, &numeral) != RILL_R038)
            cr_assert_fail("%s was misread", shown(numeral));
    }
}

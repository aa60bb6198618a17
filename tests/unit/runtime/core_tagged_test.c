// Tagged numbers give just what doubles give, and a number finds the key that it prints as.
#include "core/dict.h"
#include "core_checks.h"
#include "dice.h"

#include <math.h>
#include <rill/inline.h>

// Mostly near the edges of what is small.
static double dice_number(void) {
    static const double edges[] = {0,      1,   1000,   0x1p26,    0x1p31, 0x1p43,   0x1p52, 0x1p53,
                                   0x1p63, 0.5, 1e-300, 0x1p-1074, 1e300,  INFINITY, NAN};
    double n = edges[dice_below(sizeof edges / sizeof *edges)];
    if (dice_below(2)) n += (double)dice_below(7) - 3;
    return dice_below(2) ? n : -n;
}

static bool is_same(RillTagged tagged, double expected) {
    double n = rill_untag(tagged);
    return n == expected || (isnan(n) && isnan(expected));
}

Test(tagged, arithmetic_and_order_are_those_of_doubles) {
    for (int i = 0; i < 200000; i++) {
        double x = dice_number(), y = dice_number();
        RillTagged a = rill_tag(x), b = rill_tag(y);
        bool agrees = is_same(a, x) && is_same(rill_tagged_sum(a, b), x + y) &&
                      is_same(rill_tagged_difference(a, b), x - y) &&
                      is_same(rill_tagged_product(a, b), x * y) &&
                      rill_tagged_equal(a, b) == (x == y) && rill_tagged_less(a, b) == (x < y) &&
                      rill_tagged_at_least(a, b) == (x >= y);
        if (y != 0) {
            agrees &= is_same(rill_tagged_ratio(a, b), x / y) &&
                      is_same(rill_tagged_remainder(a, b), fmod(x, y)) &&
                      is_same(rill_tagged_quotient(a, b), floor(x / y));
        }
        if (!agrees) cr_assert_fail("%a and %a", x, y);
    }
}

Test(tagged, no_number_in_a_row_can_pass_for_a_fence) {
    for (int i = 0; i < 200000; i++) {
        double n = i % 2 ? dice_number() : (RillValue){RILL_NUMBER, {dice_bits()}}.number;
        int64_t stored = rill_tagged_for_row(rill_tag(n));
        bool is_fence = ((uint64_t)stored & ~(RILL_SOLE | RILL_ROOM)) == RILL_FENCE;
        if (is_fence || !is_same(rill_tagged_from_row(stored), n)) cr_assert_fail("%a", n);
    }
}

Test(tables, a_number_finds_the_key_that_it_prints_as) {
    for (int i = 0; i < 50000; i++) {
        double n = i % 4 ? (double)(dice_bits() % (UINT64_C(2) << dice_below(30))) : dice_number();
        RillValue keys[] = {RILL_TEXT("other"), rill_number_string(rill_number(n))};
        const RillShape *shape = rill_shape_of(keys, 2);
        if (rill_shape_find_number(shape, n) != 1) cr_assert_fail("%a", n);
    }
    cr_assert_eq(rill_shape_find_number(rill_shape_of((RillValue[]){RILL_TEXT("07")}, 1), 7), -1);
}

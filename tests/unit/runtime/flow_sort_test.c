// The radix sort must give the order that comparing the keys gives, with ties in input order.
#include "dice.h"
#include "flow_checks.h"

#include "lang/compare.h"

#include <math.h>

static RillValue small_integer(void) { return rill_number((double)dice_below(40) - 20); }
static RillValue large_integer(void) { return rill_number((double)((int64_t)dice_bits() >> 3)); }

static RillValue any_number(void) {
    static const double odd[] = {0.0, -0.0, 1e308, 5e-324, -1e300, 0x1p63};
    if (dice_below(3) == 0) return rill_number(odd[dice_below(sizeof odd / sizeof *odd)]);
    return rill_number(((double)dice_below(2000) - 1000) / 8);
}

static RillValue maybe_infinite(void) {
    return dice_below(9) ? small_integer() : rill_number(INFINITY);
}

static RillValue short_string(void) { return dice_string("ab", 9); }
static RillValue wide_string(void) { return dice_string("aé\uE000\uFFFD😀", 4); }

static RillValue long_string(void) {
    RillText text = {0};
    for (size_t i = dice_below(3) * 120; i > 0; i--) rill_text_add_char(&text, '\0');
    rill_text_add_string(&text, dice_string("xy", 3));
    return rill_text_finish(&text);
}

static RillValue span(void) { return rill_duration((double)dice_below(50)); }

typedef RillValue (*Maker)(void);
static const Maker makers[] = {small_integer, large_integer, any_number,  maybe_infinite,
                               short_string,  wide_string,   long_string, span};
enum { MAKER_COUNT = sizeof makers / sizeof *makers };

static void assert_sorts(RillValue order, RillValue keys) {
    cr_assert_eq(rill_length(order), rill_length(keys));
    for (size_t i = 1; i < rill_length(order); i++) {
        size_t a = (size_t)rill_item(order, i - 1).number, b = (size_t)rill_item(order, i).number;
        double sign = 0;
        bool ordered = rill_compare(AT, rill_item(keys, a), rill_item(keys, b), &sign) &&
                       (sign < 0 || (!(sign > 0) && a < b));
        if (!ordered)
            cr_assert_fail("%s came before %s", shown(rill_item(keys, a)),
                           shown(rill_item(keys, b)));
    }
}

static RillValue indexes(size_t count) {
    return rill_elements(AT, numbers_below((double)count), 0);
}

// Sorting spends its keys, so it gets a copy.
static RillValue order_by(RillValue keys) {
    RillListBuilder copy = {0};
    rill_list_add_all(&copy, keys);
    return rill_sort_by_keys(AT, indexes(rill_length(keys)), rill_list_finish(&copy), 0);
}

Test(sort, orders_one_column_of_every_kind_and_size) {
    static const size_t sizes[] = {0, 1, 2, 8, 9, 25, 300, 6000};
    for (size_t i = 0; i < MAKER_COUNT * sizeof sizes / sizeof *sizes; i++) {
        RillListBuilder builder = {0};
        while (builder.count < sizes[i / MAKER_COUNT])
            rill_list_add(&builder, makers[i % MAKER_COUNT]());
        RillValue keys = rill_list_finish(&builder);
        assert_sorts(order_by(keys), keys);
    }
}

Test(sort, orders_tuples_whether_whole_or_spread) {
    enum { ROWS = 700 };
    for (size_t i = 0; i < MAKER_COUNT * MAKER_COUNT; i++) {
        RillListBuilder tuples = {0}, cells = {0};
        while (tuples.count < ROWS) {
            RillValue pair[] = {makers[i / MAKER_COUNT](), makers[i % MAKER_COUNT]()};
            rill_list_add(&tuples, rill_tuple(pair, 2));
            rill_list_add_all(&cells, rill_tuple(pair, 2));
        }
        RillValue keys = rill_list_finish(&tuples);
        assert_sorts(order_by(keys), keys);
        assert_sorts(rill_sort_by_keys(AT, indexes(ROWS), rill_list_finish(&cells), 2), keys);
    }
}

Test(sort, gives_the_same_order_on_all_cores) {
    size_t rows = getenv("RILL_GC_STRESS") ? 100 : 70000;
    rill_set_ceiling(RILL_NO_CEILING);
    const Maker columns[][2] = {{small_integer, short_string},
                                {long_string, any_number},
                                {wide_string, large_integer},
                                {any_number, small_integer}};
    for (size_t i = 0; i < sizeof columns / sizeof *columns; i++) {
        RillListBuilder tuples = {0};
        while (tuples.count < rows)
            rill_list_add(&tuples, rill_tuple((RillValue[]){columns[i][0](), columns[i][1]()}, 2));
        RillValue keys = rill_list_finish(&tuples);
        assert_sorts(order_by(keys), keys);
    }
}

static void sort_itself(void *list) { CALL(sort, 0, *(RillValue *)list); }

Test(sort, halts_for_one_stray_key_among_many) {
    RillListBuilder builder = {0};
    while (builder.count < 500)
        rill_list_add(&builder, builder.count == 321 ? RILL_TEXT("7") : small_integer());
    RillValue list = rill_list_finish(&builder);
    cr_assert_eq(halt_of(sort_itself, &list), RILL_TYPE_MISMATCH);
}

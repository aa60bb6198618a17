// The table of groups must give what a dict keyed by each key's text gives, in the same order.
#include "dice.h"
#include "flow_checks.h"

#include "core/dict.h"
#include "flow/group_table.h"

#include <math.h>

static RillValue number_key(void) {
    static const double odd[] = {0.0, -0.0, NAN, -NAN, INFINITY, 0.1 + 0.2, 1e21};
    if (!dice_below(50)) return rill_number(odd[dice_below(sizeof odd / sizeof *odd)]);
    return rill_number((double)dice_below(60000));
}

static RillValue string_key(void) { return dice_string("01é", 18); }

static RillValue any_key(void) {
    return !dice_below(99) ? rill_bool(dice_below(2)) : dice_below(2) ? number_key() : string_key();
}

// Counts `count` keys from `first`, then as many from `later`. Some go through `rill_groups_find`.
static void check_counts(RillValue (*first)(void), RillValue (*later)(void), size_t count) {
    RillGroups *groups = rill_groups();
    RillDictBuilder *plain = rill_dict_builder();
    for (size_t i = 0; i < 2 * count; i++) {
        RillValue key = i < count ? first() : later();
        rill_count_one(rill_dict_slot(plain, rill_to_string(AT, key)));
        RillGroupId id = RILL_GROUP_MISSED;
        if (!dice_below(40)) rill_groups_find(groups, &key, 1, &id);
        if (id & RILL_GROUP_MISSED)
            rill_group_count(AT, groups, key);
        else
            rill_count_one(&groups->states[id]);
    }
    RillValue actual = rill_groups_finish(groups), expected = rill_dict_finish(plain);
    cr_assert_eq(rill_dict_count(actual), rill_dict_count(expected));
    bool agree = true;
    for (size_t slot = 0; slot < rill_dict_count(expected); slot++) {
        RillValue key = rill_dict_key(expected, slot);
        agree &= rill_same_string(rill_dict_key(actual, slot), key) &&
                 rill_dict_get(actual, key).number == rill_dict_value(expected, slot).number;
    }
    cr_assert(agree);
}

// The largest is enough to make keys wait in the queue.
static void check_sizes(RillValue (*first)(void), RillValue (*later)(void)) {
    bool is_stressed = getenv("RILL_GC_STRESS");
    for (size_t count = 0; count < (is_stressed ? 1000 : 100000); count = 4 * count + 1)
        check_counts(first, later, count);
}

Test(groups, numbers) { check_sizes(number_key, number_key); }
Test(groups, strings) { check_sizes(string_key, string_key); }
Test(groups, numbers_then_any_kind) { check_sizes(number_key, any_key); }

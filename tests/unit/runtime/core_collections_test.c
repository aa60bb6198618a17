#include "core_checks.h"

#include "core/dict.h"
#include "core/list.h"

#include <gc/gc.h>

static RillValue name_of(size_t n) {
    return rill_interpolate(AT, RILL_ARGS(RILL_TEXT("k"), rill_number((double)n)));
}

static RillValue appended(RillValue list, RillValue item) {
    return rill_list_literal(AT, "se", false, RILL_ARGS(list, item));
}

static RillValue names(size_t count) {
    RillValue list = rill_empty_list();
    for (size_t i = 0; i < count; i++) list = appended(list, name_of(i));
    return list;
}

Test(list, a_builder_stays_packed_until_it_cannot) {
    RillListBuilder builder = {0};
    for (int i = 0; i < 5; i++) rill_list_add(&builder, rill_number(i));
    cr_assert_not(builder.boxed);
    rill_list_add(&builder, RILL_TEXT("x"));
    assert_shows(rill_list_finish(&builder), "list[0, 1, 2, 3, 4, \"x\"]");
}

Test(list, a_wide_number_is_never_packed) {
    RillValue wide = {RILL_NUMBER | RILL_WIDE, {.number = 0x1p53}};
    cr_assert(rill_item(rill_list(&wide, 1), 0).head & RILL_WIDE);
    RillValue numbers = rill_empty_list();
    for (int i = 0; i < 20; i++) numbers = appended(numbers, rill_number(i));
    cr_assert(numbers.head & RILL_PACKED);
    cr_assert(rill_item(appended(numbers, wide), 20).head & RILL_WIDE);
}

Test(list, appending_seldom_moves_the_elements) {
    RillValue list = rill_empty_list();
    size_t moves = 0;
    for (size_t i = 0; i < 50000; i++) {
        RillValue longer = appended(list, name_of(i));
        moves += longer.items != list.items;
        list = longer;
    }
    GC_gcollect();
    cr_assert_lt(moves, 40);
    assert_shows(rill_sublist(list, 49998, 2), "list[\"k49998\", \"k49999\"]");
    assert_shows(rill_item(list, 0), "k0");
}

Test(list, two_appends_to_one_prefix_stay_apart) {
    RillValue prefix = names(12);
    RillValue left = appended(prefix, RILL_TEXT("left"));
    RillValue right = appended(prefix, RILL_TEXT("right"));
    assert_shows(rill_item(left, 12), "left");
    assert_shows(rill_item(right, 12), "right");
}

static void append_number(void *list) { appended(*(RillValue *)list, rill_number(1)); }

Test(list, appending_checks_the_type_even_after_a_null) {
    RillValue list = appended(names(12), rill_null());
    cr_assert_eq(halt_of(append_number, &list), RILL_R002);
}

Test(list, a_mixed_prefix_is_checked_when_it_is_extended) {
    RillValue list = rill_list_literal(AT, "se", true, RILL_ARGS(names(12), rill_number(0)));
    cr_assert_eq(halt_of(append_number, &list), RILL_R002);
}

Test(dict, a_builder_keeps_many_keys_in_order_across_collections) {
    enum { COUNT = 200000 };
    RillDictBuilder *builder = rill_dict_builder();
    for (size_t i = 0; i < 2 * COUNT; i++)
        rill_dict_put(builder, name_of(i % COUNT), rill_number((double)i));
    RillValue dict = rill_dict_finish(builder);
    GC_gcollect();

    size_t wrong = 0;
    for (size_t i = 0; i < COUNT; i++) {
        wrong += !rill_same_string(rill_dict_key(dict, i), name_of(i));
        wrong += rill_dict_get(dict, name_of(i)).number != (double)(COUNT + i);
    }
    cr_assert_eq(rill_dict_count(dict), COUNT);
    cr_assert_eq(wrong, 0);
    cr_assert_not(rill_is_set(rill_dict_get(dict, name_of(COUNT))));
}

Test(dict, a_builder_copies_its_keys) {
    char buffer[] = "old";
    RillDictBuilder *builder = rill_dict_builder();
    rill_dict_put(builder, rill_string_view(buffer, 3, true), rill_number(1));
    memcpy(buffer, "new", sizeof buffer);
    assert_shows(rill_dict_finish(builder), "dict[old: 1]");
}

Test(dict, equal_keys_share_a_shape) {
    const RillShape *shape = rill_shape(RILL_ARGS(name_of(1), name_of(2)));
    cr_assert_eq(rill_shape(RILL_ARGS(name_of(1), name_of(2))), shape);
    cr_assert_neq(rill_shape(RILL_ARGS(name_of(2), name_of(1)))->id, shape->id);
}

Test(dict, a_literal_puts_integer_keys_first) {
    RillValue v = rill_bool(true);
    RillValue dict = rill_dict_literal(AT, RILL_ARGS(RILL_TEXT("b"), v, rill_number(10), v,
                                                     RILL_TEXT("07"), v, RILL_TEXT("9"), v));
    assert_shows(rill_list_view(dict.dict->shape->keys, 4), "list[\"9\", \"10\", \"b\", \"07\"]");
}

Test(dict, slots_sort_by_key) {
    const uint32_t *order =
        rill_shape_sorted(rill_shape(RILL_ARGS(name_of(2), name_of(10), name_of(1))));
    cr_assert_arr_eq(order, ((uint32_t[]){2, 1, 0}), 3 * sizeof *order);
}

Test(dict, a_lookup_fills_the_cache) {
    RillValue dict = rill_dict_literal(
        RILL_NOWHERE, RILL_ARGS(name_of(1), rill_number(5), name_of(2), rill_number(6)));
    RillFieldCache cache = {0};
    assert_shows(rill_field_lookup(AT, dict, name_of(2), rill_unset(), false, &cache), "6");
    uint64_t id = dict.dict->shape->id;
    cr_assert_eq(cache.words[id % RILL_CACHED_SHAPES], id << 16 | 1);
}

Test(heap, objects_of_every_size_are_zeroed_and_scanned_to_their_end) {
    enum { SIZES = 80 };
    RillValue *kept[SIZES];
    for (size_t count = 1; count < SIZES; count++) {
        kept[count] = rill_new_items(count);
        cr_assert_eq(kept[count][0].head, 0);
        kept[count][count - 1] = rill_tuple((RillValue[]){rill_number((double)count)}, 1);
    }
    GC_gcollect();
    for (size_t i = 0; i < 1000000; i++) *rill_new_items(1) = rill_number(-1);
    for (size_t count = 1; count < SIZES; count++)
        cr_assert_eq(kept[count][count - 1].items[0].number, (double)count);
}

static void allocate_too_much(void *data) {
    (void)data;
    rill_new_items(SIZE_MAX / 4);
}

Test(heap, an_impossible_size_halts) {
    cr_assert_eq(halt_of(allocate_too_much, NULL), RILL_OUT_OF_MEMORY);
}

Test(list, a_finished_list_outlives_the_growth_of_its_builder) {
    RillListBuilder builder = {0};
    for (int i = 0; i < 10000; i++) rill_list_add(&builder, rill_number(i));
    RillValue early = rill_list_finish(&builder);
    for (int i = 0; i < 100000; i++) rill_list_add(&builder, rill_bool(true));
    for (int i = 0; i < 100; i++) rill_new_items(2000);
    size_t wrong = 0;
    for (size_t i = 0; i < 10000; i++) wrong += rill_item(early, i).number != (double)i;
    cr_assert_eq(wrong, 0);
}

#include "typed/catalogue.h"

#include <criterion/criterion.h>

static Arena arena;

static void free_arena(void) { arena_free(&arena); }

TestSuite(type, .fini = free_arena);

static const Type *pair_of(const Type *first, const Type *second) {
    static const Shape pair = {.kind = RILL_TUPLE, .keys = {NULL, 2}};
    const Type **fields = ARENA_ARRAY(&arena, const Type *, 2);
    fields[0] = first;
    fields[1] = second;
    return type_shaped(&arena, &pair, fields, false);
}

Test(type, only_exact_bounds_make_an_integer) {
    cr_assert_eq(type_rep(type_integer(&arena, -0x1p53 + 1, 0x1p53 - 1)), REP_INT);
    cr_assert_eq(type_rep(type_integer(&arena, 0, 0x1p53)), REP_DOUBLE);
    cr_assert_eq(type_rep(type_of_constant(&arena, &(Constant){RILL_NUMBER, 0.5, NULL, 0})),
                 REP_DOUBLE);
}

Test(type, a_number_of_unknown_origin_stays_boxed) {
    cr_assert_eq(type_rep(type_narrow(&arena, &type_any, RILL_IS(NUMBER))), REP_VALUE);
}

Test(type, a_join_covers_both_ranges) {
    const Type *joined = type_join(&arena, type_integer(&arena, -2, 0), type_integer(&arena, 5, 9));
    cr_assert(type_same(joined, type_integer(&arena, -2, 9)));
    cr_assert(type_same(type_join(&arena, joined, &type_number), &type_number));
}

Test(type, facts_survive_a_join_with_another_kind) {
    const Type *digit = type_integer(&arena, 0, 9);
    const Type *either = type_join(&arena, &type_string, digit);
    cr_assert(type_same(type_narrow(&arena, either, RILL_IS(NUMBER)), digit));
}

Test(type, a_shape_is_lost_against_an_unknown_one) {
    const Type *pair = pair_of(&type_number, &type_string);
    cr_assert_not_null(type_sole_shape(type_join(&arena, pair, pair_of(&type_bool, &type_string))));
    cr_assert_null(type_join(&arena, pair, type_of_kinds(&arena, RILL_IS(TUPLE)))->shape);
}

Test(type, widening_settles) {
    const Type *wide = type_widen(&arena, type_integer(&arena, 3, 3));
    cr_assert(wide->is_integer && wide->low == 0);
    cr_assert(type_same(type_widen(&arena, wide), wide));
    cr_assert(type_widen(&arena, type_integer(&arena, 0, 0x1p40))->is_count);
    const Type *large = type_widen(&arena, type_integer(&arena, 0, 0x1p50));
    cr_assert(!large->is_integer && large->large.bits >= 50 && !large->large.may_be_negative);
    cr_assert(type_same(type_widen(&arena, large), large));
    const Type *larger = type_large(&arena, (Whole){large->large.bits + 1, false});
    cr_assert(type_same(type_widen(&arena, larger), &type_number));
}

Test(type, nesting_is_bounded) {
    const Type *type = &type_number;
    for (int i = 0; i < 100; i++) type = pair_of(type, type);
    cr_assert_leq(type->depth, 5);
}

static Catalogue catalogue;

static const Type *record_of(const char *key, const Type *field) {
    const char **keys = ARENA_NEW(&arena, const char *);
    const Type **fields = ARENA_NEW(&arena, const Type *);
    Shape *shape = ARENA_NEW(&arena, Shape);
    *keys = key;
    *fields = field;
    *shape = (Shape){.kind = RILL_DICT, .keys = {keys, 1}, .catalogue = &catalogue};
    return type_shaped(&arena, shape, fields, false);
}

Test(type, records_of_two_shapes_keep_their_fields_in_the_catalogue) {
    const Type *either =
        type_join(&arena, record_of("n", &type_number), record_of("s", &type_string));
    cr_assert(either->is_catalogued);
    cr_assert(type_same(catalogue_field(&arena, &catalogue, "n"), &type_number));
    cr_assert_eq(catalogue_field(&arena, &catalogue, "other")->kinds, 0);
    cr_assert(catalogue_has_held(&arena, &catalogue));
    cr_assert_not(type_join(&arena, either, type_table(&arena, &type_number))->is_catalogued);
}

Test(type, an_entry_that_widens_after_it_was_read_asks_for_another_run) {
    const Type *either =
        type_join(&arena, record_of("n", &type_number), record_of("s", &type_string));
    catalogue_field(&arena, &catalogue, "n");
    type_join(&arena, either, record_of("n", &type_bool));
    cr_assert_not(catalogue_has_held(&arena, &catalogue));
    cr_assert_eq(catalogue_field(&arena, &catalogue, "n")->kinds, RILL_IS(NUMBER) | RILL_IS(BOOL));
    cr_assert(catalogue_has_held(&arena, &catalogue));
}

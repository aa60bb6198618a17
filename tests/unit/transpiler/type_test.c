#include "typed/type.h"

#include <criterion/criterion.h>

static Arena arena;

static void free_arena(void) { arena_free(&arena); }

TestSuite(type, .fini = free_arena);

static const Type *pair_of(const Type *first, const Type *second) {
    static const Shape pair = {.kind = RILL_TUPLE, .keys = {NULL, 2}};
    const Type **fields = ARENA_ARRAY(&arena, const Type *, 2);
    fields[0] = first;
    fields[1] = second;
    return type_shaped(&arena, &pair, fields);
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
    cr_assert(type_same(type_widen(&arena, type_integer(&arena, 0, 0x1p40)), &type_number));
}

Test(type, nesting_is_bounded) {
    const Type *type = &type_number;
    for (int i = 0; i < 100; i++) type = pair_of(type, type);
    cr_assert_leq(type->depth, 4);
}

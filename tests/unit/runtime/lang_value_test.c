// Values that only an extension or a file can give a script: vectors, wide numbers and nulls.
#include "core_checks.h"
#include "lang/long_number.h"
#include "lang/types.h"

static RillValue vector_of(float x, float y) {
    return rill_vector((float[]){x, y}, 2, RILL_TEXT("plane"));
}

Test(vector, has_its_geometry) {
    RillValue a = vector_of(3, 4), b = vector_of(0, 8), zero = vector_of(0, 0);
    assert_shows(a, "vector(plane, 2d)");
    assert_shows(rill_method_norm(AT, a, RILL_NO_ARGS), "5");
    assert_shows(rill_method_dot(AT, a, RILL_ARGS(b)), "32");
    assert_shows(rill_method_distance(AT, a, RILL_ARGS(b)), "5");
    assert_shows(rill_method_similarity(AT, a, RILL_ARGS(b)), "0.8");
    assert_shows(rill_method_similarity(AT, a, RILL_ARGS(zero)), "0");
    cr_assert(rill_equal(rill_method_normalize(AT, b, RILL_NO_ARGS), vector_of(0, 1)));
    cr_assert(rill_equal(rill_method_normalize(AT, zero, RILL_NO_ARGS), zero));
    cr_assert_not(rill_equal(a, rill_vector((float[]){3, 4}, 2, RILL_TEXT("other"))));
}

static void dot_with(void *other) {
    rill_method_dot(AT, vector_of(1, 2), RILL_ARGS(*(RillValue *)other));
}

Test(vector, needs_a_partner_of_its_size) {
    RillValue shorter = rill_vector((float[]){1}, 1, RILL_TEXT("plane")), number = rill_number(1);
    cr_assert_eq(halt_of(dot_with, &shorter), RILL_R003);
    cr_assert_eq(halt_of(dot_with, &number), RILL_R003);
}

Test(wide_numbers, compare_by_digits_only_with_each_other) {
    RillValue even = rill_integer_from_digits(RILL_TEXT("9007199254740992"));
    RillValue odd = rill_integer_from_digits(RILL_TEXT("9007199254740993"));
    assert_shows(rill_list(&odd, 1), "list[9007199254740993]");
    cr_assert_not(rill_equal(even, odd));
    cr_assert_lt(rill_order(AT, even, odd), 0);
    cr_assert(rill_equal(odd, rill_number(0x1p53)));
}

Test(json_null, is_of_no_type_and_equals_only_itself) {
    cr_assert(rill_equal_operands(AT, rill_null(), rill_null()));
    cr_assert_not(rill_equal_operands(AT, rill_null(), rill_number(0)));
    cr_assert_not(rill_type_check(rill_null(), rill_type_plain(RILL_DICT)));

    RillValue list = rill_list((RillValue[]){rill_null(), rill_number(1)}, 2);
    assert_shows(list, "list[null, 1]");
    assert_shows(rill_reflect(AT, list, RILL_TEXT("type"), false), "list(number)");
}

Test(kinds, make_a_union_for_a_native_function) {
    static const RillNative native = {
        "pick", rill_fn_identity, RILL_ANY, {RILL_PARAM("key", RILL_IS(NUMBER) | RILL_IS(STRING))}};
    assert_shows(rill_reflect(AT, rill_native(&native), RILL_TEXT("type"), false),
                 "|key: number|string| :any");
}

#include "core/dict.h"
#include "core/interrupt.h"
#include "core/unwind.h"
#include "dice.h"
#include "lang/long_number.h"
#include "modules/json/json.h"

#include <criterion/criterion.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static RillValue parse(const char *text) {
    return rill_from_json(RILL_NOWHERE, rill_string(text, strlen(text)));
}

static const char *written(RillValue v) {
    return rill_c_string(RILL_NOWHERE, rill_to_json(RILL_NOWHERE, v));
}

static void expect_rewritten(const char *text, const char *expected) {
    cr_assert_str_eq(written(parse(text)), expected);
}

static void expect_kept(const char *text) { expect_rewritten(text, text); }

static void try_parsing(void *text) { parse(text); }

static void expect_refused(const char *text, const char *reason) {
    RillUnwind halt;
    cr_assert_not(rill_try(RILL_UNWIND_HALT, try_parsing, (void *)text, &halt), "took %s", text);
    const char *message = rill_c_string(RILL_NOWHERE, rill_failure(halt.value)->message);
    cr_assert_eq(rill_failure(halt.value)->code, RILL_INVALID_INPUT);
    cr_assert(strstr(message, reason), "expected `%s` in `%s`", reason, message);
}

static const char *nested(const char *open, const char *close, int depth) {
    RillText text = {0};
    for (int i = 0; i < depth; i++) rill_text_add_c(&text, open);
    rill_text_add_char(&text, '0');
    for (int i = 0; i < depth; i++) rill_text_add_c(&text, close);
    return rill_c_string(RILL_NOWHERE, rill_text_finish(&text));
}

Test(json, keys_keep_their_order) { expect_kept("{\"b\":1,\"2\":[],\"1\":{},\"\":null}"); }

Test(json, space_is_allowed_between_tokens) {
    expect_rewritten(" {\r\n\t\"a\" : [ 1 , true ] , \"b\" : { } } ", "{\"a\":[1,true],\"b\":{}}");
}

Test(json, a_repeated_key_keeps_its_first_place_and_last_value) {
    for (int round = 0; round < 2; round++)
        expect_rewritten("{\"a\":1,\"b\":2,\"\\u0061\":3}", "{\"a\":3,\"b\":2}");
}

Test(json, like_records_share_a_shape) {
    const RillShape *shape = parse("{\"id\":1,\"name\":\"a\"}").dict->shape;
    expect_kept("{\"id\":1,\"names\":\"a\"}");
    expect_kept("{\"id\":1}");
    cr_assert_eq(parse("{\"id\":2,\"name\":\"b\"}").dict->shape, shape);
}

Test(json, the_values_of_a_large_object_need_not_be_alike) {
    RillText text = {0};
    for (int i = 0; i < 500; i++)
        rill_text_printf(&text, "%c\"id%d\":{\"a\":%d,\"k%d\":[{}]}", i ? ',' : '{', i, i, i % 40);
    rill_text_add_char(&text, '}');
    expect_kept(rill_c_string(RILL_NOWHERE, rill_text_finish(&text)));
}

Test(json, escapes_are_decoded) {
    expect_rewritten("\"\\u00e9\\/\\uD83D\\ude00\"", "\"é/😀\"");
    expect_kept("\"\\\"\\\\\\b\\f\\n\\r\\t\\u0000\\u001f\"");
    expect_rewritten("\"\\ud83dx\\ude00\"", "\"\uFFFDx\uFFFD\"");
}

Test(json, faults_are_named_and_placed) {
    expect_refused("", "expected a value, got the end of the text");
    expect_refused("[1,\n \"é\" 2]",
                   "line 2, column 6: invalid JSON: expected `,` or `]`, got `2]`");
    expect_refused("[1,]", "expected a value");
    expect_refused("{\"a\":1,}", "expected a key");
    expect_refused("{\"a\" 1}", "expected `:`");
    expect_refused("{\"a\":1]", "expected `,` or `}`");
    expect_refused("\"a\tb\"", "the control character U+0009");
    expect_refused("\"a", "to end the string");
    expect_refused("\"\\x\"", "an escape");
    expect_refused("\"\\u12\"", "an escape");
    expect_refused("010", "leading zeros");
    expect_refused("1.", "a digit after");
    expect_refused("1e+", "an exponent");
    expect_refused("-", "a digit");
    expect_refused("1e999", "a number below");
    expect_refused("nul", "expected a value");
    expect_refused("1 2", "nothing after the value");
}

Test(json, nesting_stops_at_the_limit) {
    expect_kept(nested("[", "]", RILL_JSON_MAX_DEPTH));
    expect_kept(nested("{\"a\":", "}", RILL_JSON_MAX_DEPTH));
    expect_refused(nested("[", "]", RILL_JSON_MAX_DEPTH + 1), "more than 10000 levels");
}

Test(json, decimals_are_read_as_strtod_reads_them) {
    for (int i = 0; i < 200000; i++) {
        char text[64];
        RillValue fraction = dice_string("0123456789", 6);
        snprintf(text, sizeof text, "%llu.%.*s%de%d",
                 (unsigned long long)(dice_bits() >> dice_below(64)), RILL_SPELL(fraction), i % 10,
                 (int)dice_below(30) - 20);
        cr_assert(parse(text).number == strtod(text, NULL), "misread %s", text);
    }
}

Test(json, halfway_decimals_round_to_even) {
    cr_assert(parse("9007199254740993.0").number == 9007199254740992.0);
    cr_assert(parse("9007199254740993.01").number == 9007199254740994.0);
    cr_assert(parse("9007199254740995.0").number == 9007199254740996.0);
}

Test(json, integers_are_wide_from_two_to_the_53) {
    cr_assert_not(rill_is_wide(parse("9007199254740991")));
    cr_assert(rill_is_wide(parse("9007199254740992")));
    cr_assert(rill_is_wide(parse("-9007199254740992")));
    expect_kept("[1,9007199254740993,2.5]");
    expect_rewritten("[-9007199254740993.00,9007199254740993.0e1]",
                     "[-9007199254740993,90071992547409930]");
}

Test(json, integers_of_any_length_keep_their_digits_and_their_order) {
    for (int i = 0; i < 20000; i++) {
        char text[64];
        RillValue digits = dice_string("0123456789", 24);
        int length = snprintf(text, sizeof text, "%s%d1234567890123456%.*s0", i % 2 ? "-" : "",
                              1 + i % 9, RILL_SPELL(digits));
        RillValue v = parse(text);
        cr_assert_str_eq(written(v), text);
        cr_assert(v.number == strtod(text, NULL));
        cr_assert(rill_equal(v, parse(text)));

        text[length - 1] = '1';
        cr_assert_not(rill_equal(v, parse(text)));
        cr_assert_eq(rill_wide_order(v, parse(text)), i % 2 ? 1 : -1);
    }
}

Test(json, decimals_keep_their_digits_and_are_wide_only_if_they_must_be) {
    for (int i = 0; i < 20000; i++) {
        char text[64];
        RillValue fraction = dice_string("0123456789", 24);
        snprintf(text, sizeof text, "%llu.%.*s%d", 1ULL + (dice_bits() >> (20 + dice_below(44))),
                 RILL_SPELL(fraction), 1 + i % 9);
        RillValue v = parse(text), plain = rill_number(v.number);
        cr_assert_str_eq(written(v), text);
        cr_assert_eq(rill_is_wide(v), strcmp(written(plain), text) != 0, "misjudged %s", text);
        cr_assert_not(rill_is_wide(parse(written(plain))));
    }
}

static RillValue random_number(void) {
    RillValue v = rill_number(0);
    v.bits = dice_bits();
    return isfinite(v.number) && dice_below(2) ? v : rill_number((double)dice_below(2000) / 8);
}

static RillValue random_value(int depth) {
    RillListBuilder list = {0};
    RillDictBuilder *dict = rill_dict_builder();
    switch (dice_below(depth > 0 ? 6 : 3)) {
    case 0: return rill_bool(dice_below(2));
    case 1: return random_number();
    case 2: return dice_string("abcdefgh \"\\/\n\x01é€😀", 40);
    case 3:
        for (size_t i = dice_below(5); i > 0; i--) rill_list_push(&list, random_value(depth - 1));
        return rill_list_finish(&list);
    default:
        for (size_t i = dice_below(5); i > 0; i--) {
            RillValue key = dice_string("ab\"é", dice_below(8) ? 2 : 24);
            rill_dict_put(dict, key, random_value(depth - 1));
        }
        return rill_dict_finish(dict);
    }
}

Test(json, random_values_survive_a_round_trip) {
    for (int i = 0; i < 20000; i++) {
        RillValue v = random_value(4);
        const char *text = written(v);
        cr_assert(rill_equal(v, parse(text)), "changed %s", text);
        expect_kept(text);
    }
}

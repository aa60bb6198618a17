#include "core_checks.h"
#include "dice.h"
#include "lang/search.h"
#include "lang/unicode.h"

#include <ctype.h>
#include <stdlib.h>

#define S(text) rill_static_string(text)

// In memory of exactly its size, so that a sanitizer sees a read past either end.
static RillValue fenced(RillValue string) {
    char *text = malloc(rill_length(string) + (rill_length(string) == 0));
    rill_copy_bytes(text, string.text, rill_length(string));
    return rill_string_view(text, rill_length(string), false);
}

static bool finds_as_memmem_does(RillValue text, RillValue needle) {
    RillOccurrences found;
    rill_find_all(&found, text, needle, SIZE_MAX);
    for (size_t from = 0, i = 0;; i++) {
        const char *expected =
            memmem(text.text + from, rill_length(text) - from, needle.text, rill_length(needle));
        size_t place = expected ? (size_t)(expected - text.text) : RILL_NO_OCCURRENCE;
        if (i == 0 && rill_find(text, needle) != place) return false;
        if (!expected) return i == found.count;
        if (i == found.count || found.places[i] != place) return false;
        from = place + rill_length(needle);
    }
}

Test(search, agrees_with_the_c_library) {
    for (int round = 0; round < 20000; round++) {
        RillValue needle = dice_string("aaaaaab", round % 4 ? 3 : 20);
        if (rill_length(needle) == 0) continue;
        RillValue text = fenced(dice_string("aaaaaabé", round % 10 ? 40 : 500));
        if (!finds_as_memmem_does(text, needle))
            cr_assert_fail("%s in %s", shown(needle), shown(text));
        free((void *)text.text);
    }
}

Test(split, is_undone_by_join_and_agrees_with_single_fields) {
    for (int round = 0; round < 300; round++) {
        RillValue text = dice_string("a,,é", 300), separator = round % 2 ? S(",") : S(",,");
        RillValue fields = rill_method_split(AT, text, RILL_ARGS(separator));
        cr_assert(rill_equal(rill_method_join(AT, fields, RILL_ARGS(separator)), text));

        int64_t count = (int64_t)rill_length(fields), index = (int64_t)dice_below(count);
        RillValue field = fields.items[index];
        cr_assert(rill_equal(rill_search_field(AT, text, separator, index), field));
        cr_assert(rill_equal(rill_search_field(AT, text, separator, index - count), field));
        cr_assert_eq(rill_search_field_count(text, separator), count);
    }
}

static bool marks_agree_with_split(RillValue text) {
    RillValue comma = S(","), fields = rill_method_split(AT, text, RILL_ARGS(comma));
    RillMarks marks = rill_marks(text, comma);
    int64_t count = (int64_t)rill_length(fields);
    for (int64_t index = 0; index < count; index++) {
        RillValue field = fields.items[index];
        if (!rill_equal(rill_marked_field(AT, text, comma, marks, index), field) ||
            !rill_equal(rill_marked_field(AT, text, comma, marks, index - count), field))
            return false;
    }
    return rill_field_count(text, comma, marks) == count;
}

Test(split, marks_give_the_same_fields_at_every_length) {
    for (int round = 0; round < 5000; round++) {
        RillValue text = fenced(dice_string(round % 2 ? "a,,,," : "aaaaaaaaaaaé,", 200));
        if (!marks_agree_with_split(text)) cr_assert_fail("%s", shown(text));
        free((void *)text.text);
    }
}

Test(replace_all, of_one_byte_agrees_with_split_and_join) {
    for (int round = 0; round < 5000; round++) {
        RillValue text = fenced(dice_string(round % 2 ? "a,," : "aaaaaaaaaaaaaaaaaaaé,", 140));
        RillValue replacement = dice_string("x,é", 12);
        RillValue fields = rill_method_split(AT, text, RILL_ARGS(S(",")));
        RillValue replaced = rill_method_replace_all(AT, text, RILL_ARGS(S(","), replacement));
        if (!rill_equal(replaced, rill_method_join(AT, fields, RILL_ARGS(replacement))))
            cr_assert_fail("%s in %s", shown(replacement), shown(text));
        free((void *)text.text);
    }
}

Test(split, shares_storage_and_knowledge_of_ascii) {
    RillValue text = RILL_TEXT("key, value ");
    RillValue value = rill_trim(rill_method_split(AT, text, RILL_ARGS(RILL_TEXT(","))).items[1]);
    cr_assert_eq(value.text, text.text + 5);
    cr_assert(value.head & RILL_ASCII);
    cr_assert(rill_upper(value).head & RILL_ASCII);
}

Test(letter_case, changes_only_letters_in_ascii) {
    for (int round = 0; round < 2000; round++) {
        RillValue text = fenced(dice_string("@AMZ[`amz{0 \x7f", 30));
        RillValue upper = rill_upper(text), lower = rill_lower(text);
        for (size_t i = 0; i < rill_length(text); i++)
            if (upper.text[i] != toupper(text.text[i]) || lower.text[i] != tolower(text.text[i]))
                cr_assert_fail("%s", shown(text));
        free((void *)text.text);
    }
}

Test(letter_case, knows_the_exceptions_of_unicode) {
    assert_shows(rill_upper(S("straße ﬁn ŉ ẞ")), "STRASSE FIN ʼN ẞ");
    assert_shows(rill_lower(S("ΟΔΟΣ ΣΟΣ. Σ İ")), "οδος σος. σ i\u0307");
}

Test(trim, knows_the_spaces_of_unicode) {
    assert_shows(rill_trim(S("\ufeff \u3000é\u2003x\u00a0\t\u2028")), "é\u2003x");
    assert_shows(rill_trim(S("\u00a0 \u00a0")), "");
    assert_shows(rill_trim(S("\u200b")), "\u200b");
}

static RillValue replaced(const char *subject, const char *pattern, const char *replacement) {
    return rill_method_replace_all(AT, S(subject), RILL_ARGS(S(pattern), S(replacement)));
}

Test(regex, reads_atoms_as_javascript_does) {
    assert_shows(replaced("a\r\u2028b", ".", "x"), "x\r\u2028x");
    assert_shows(replaced("a\u00a0b", "\\s", "_"), "a_b");
    assert_shows(replaced("a\u00a0b", "[\\S]", "_"), "_\u00a0_");
    assert_shows(replaced("a\n", "a$", "x"), "a\n");
    assert_shows(replaced("Az", "\\A\\z", "x"), "x");
    assert_shows(replaced("b :]", "[[:alpha:]]", "x"), "b x");
    assert_shows(replaced("1-a+", "[\\d-a]", "x"), "xxx+");
    assert_shows(replaced("a{,2}", "a{,2}", "x"), "x");
    assert_shows(replaced("\n", "[^]|[]", "x"), "x");
    assert_shows(replaced("é😀", "\\u00e9\\ud83d\\ude00", "x"), "x");
    assert_shows(replaced("aa\2", "(a)\\1\\2", "x"), "x");
    assert_shows(replaced("Ab", "(?i:a)", "x"), "xb");
}

Test(regex, expands_references_in_a_replacement) {
    assert_shows(replaced("xay", "(?<n>a)(b)?", "[$1|$2|$3|$10|$<n>|$<m>|$`|$'|$&|$$|$]"),
                 "x[a||$3|a0|a||x|y|a|$|$]y");
    assert_shows(replaced("a-b", "-", "$&$1$<n>"), "a-$1$<n>b");
}

Test(regex, steps_over_whole_characters_after_an_empty_match) {
    assert_shows(replaced("é😀", "", "-"), "-é-😀-");
    assert_shows(replaced("baac", "a*", "-"), "-b--c-");
}

static void match_many_a(void *pattern) {
    rill_method_is_match(AT, S("aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa!"),
                         RILL_ARGS(S(pattern)));
}

Test(regex, halts_for_an_invalid_pattern) {
    char *invalid[] = {"(", "[a", "*a", "a++", "a\\", "(?i)a", "(*ACCEPT)", "(?>a)", "[z-a]"};
    for (size_t i = 0; i < sizeof invalid / sizeof *invalid; i++)
        cr_assert_eq(halt_of(match_many_a, invalid[i]), RILL_INVALID_INPUT, "%s", invalid[i]);
}

Test(regex, halts_for_runaway_backtracking) {
    cr_assert_eq(halt_of(match_many_a, "^(a+)+$"), RILL_QUOTA_EXCEEDED);
}

Test(regex, matches_a_long_subject) {
    RillValue subject = rill_method_repeat(AT, S("ab"), RILL_ARGS(rill_number(200000)));
    cr_assert(rill_method_is_match(AT, subject, RILL_ARGS(S("^(a|b)*$"))).bits);
}

Test(regex, outlives_a_full_cache) {
    for (int round = 0; round < 1200; round++) {
        RillText pattern = {0};
        rill_text_printf(&pattern, "^%d$", round % 400);
        RillValue found = rill_method_is_match(AT, S("123"), RILL_ARGS(rill_text_finish(&pattern)));
        cr_assert_eq(found.bits, round % 400 == 123);
    }
}

// A dotted capital I grows when it is lowered, and a dotless small one shrinks when it is raised.
// Either sends the whole string the slow way, which the quick one must agree with.
Test(letter_case, is_the_same_whether_or_not_widths_change) {
    for (int i = 0; i < 3000; i++) {
        RillValue text = dice_string(i % 2 ? "aZ @[`{éÉяЖµÿ€ḁḀ日😀" : "aZéÉß𐐀𐐨ǅ", i % 90);
        RillValue lower = rill_lower(rill_interpolate(AT, RILL_ARGS(S("İ"), text)));
        RillValue upper = rill_upper(rill_interpolate(AT, RILL_ARGS(S("ı"), text)));
        cr_assert(
            rill_same_string(rill_lower(text), rill_substring(lower, 3, rill_length(lower) - 3)));
        cr_assert(
            rill_same_string(rill_upper(text), rill_substring(upper, 1, rill_length(upper) - 1)));
    }
}

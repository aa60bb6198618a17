#include "core_checks.h"
#include "dice.h"

#include "lang/regex.h"
#include "lang/regex_literals.h"
#include "lang/search.h"

// Requirements are set apart by `;`, and the strings of one by `|`.
static const char *requirements(const char *pattern) {
    RillValue all = rill_regex_requirements(rill_static_string(pattern), 3);
    RillText text = {0};
    for (size_t i = 0; i < rill_length(all); i++) {
        for (size_t j = 0; j < rill_length(all.items[i]); j++)
            rill_text_printf(&text, "%s%.*s",
                             j   ? "|"
                             : i ? ";"
                                 : "",
                             RILL_SPELL(all.items[i].items[j]));
    }
    return rill_c_string(AT, rill_text_finish(&text));
}

Test(requirements, are_the_runs_that_every_match_has) {
    cr_assert_str_eq(requirements("(PUT|DELETE) /api/v\\d+\\.json$"), "PUT|DELETE; /api/v;.json");
    cr_assert_str_eq(requirements("colou?r[s\\]]é+x{2,}y{0,3}"), "colo;r;é;x");
    cr_assert_str_eq(requirements("a.long|(?<name>b)(?!not)"), "long|b");
}

Test(requirements, are_none_where_a_match_needs_no_text_or_the_pattern_is_unclear) {
    const char *patterns[] = {"",       "a|",      "(ab)*", "a|b|c|d", "\\x41b",
                              "(a)\\1", "(?i:a)b", "a{b",   "a\\"};
    for (size_t i = 0; i < sizeof patterns / sizeof *patterns; i++)
        cr_assert_str_eq(requirements(patterns[i]), "", "%s", patterns[i]);
}

static bool meets_all(RillValue subject, RillValue all) {
    for (size_t i = 0; i < rill_length(all); i++) {
        bool meets = false;
        for (size_t j = 0; j < rill_length(all.items[i]); j++)
            meets |= rill_find(subject, all.items[i].items[j]) != RILL_NO_OCCURRENCE;
        if (!meets) return false;
    }
    return true;
}

static void compile(void *pattern) { rill_regex(AT, *(RillValue *)pattern); }

Test(requirements, hold_for_every_match_of_a_random_pattern) {
    for (int i = 0; i < 20000; i++) {
        RillValue pattern = dice_string("aaabbé(())||*+?[]^$.\\{}01,:=!", 8);
        RillValue all = rill_regex_requirements(pattern, 8);
        if (rill_length(all) == 0 || !rill_speculate(compile, &pattern)) continue;
        for (int j = 0; j < 20; j++) {
            RillValue subject = dice_string("aaabbé01,:{}]", 5);
            if (!meets_all(subject, all) &&
                rill_regex_find(AT, rill_regex(AT, pattern), subject, 0, &(RillSpan){0}))
                cr_assert_fail("%s matches %s", shown(pattern), shown(subject));
        }
    }
}

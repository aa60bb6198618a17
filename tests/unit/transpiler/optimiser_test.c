// What the optimiser promises, as seen in the C that it emits.
#include "compile.h"

#include <criterion/criterion.h>
#include <string.h>

static Arena arena;

static void free_arena(void) { arena_free(&arena); }

TestSuite(optimiser, .fini = free_arena);

// Only the functions: what comes before them quotes the script.
static const char *compiled(const char *script, bool optimise) {
    Diags diags = {.arena = &arena};
    const Source *source = source_from_string(&arena, "main.rill", script, strlen(script), &diags);
    Compiled result;
    cr_assert(
        compile_script(&arena, source, &(CompileOptions){.optimise = optimise}, &diags, &result));
    return strstr(result.c_text, "int main(");
}

static size_t occurrences(const char *text, const char *part) {
    size_t count = 0;
    for (; (text = strstr(text, part)); text++) count++;
    return count;
}

static const char numeric_chain[] = "range(0, $.len) -> filter({ $ % 3 != 0 }) -> fan({ $ * 2 })"
                                    " -> fold(0, { $@ + $ })";

Test(optimiser, a_chain_is_one_loop_without_a_list) {
    const char *c = compiled(numeric_chain, true);
    cr_assert_eq(occurrences(c, "for ("), 1);
    cr_assert_null(strstr(c, "rill_list_add"));
    cr_assert_null(strstr(c, "rill_closure("));
}

Test(optimiser, a_remainder_of_naturals_is_divided_as_integers) {
    const char *c = compiled("range(0, $.len, 2) -> seq({ $ % 3 })", true);
    cr_assert_not_null(strstr(c, "rill_natural_remainder("));
}

Test(optimiser, remainders_of_products_and_in_recursion_are_integers) {
    const char *c = compiled("|a, b| { ($b == 0) ? $a ! $gcd($b, $a % $b) } => $gcd\n"
                             "range(0, $[0] -> number) -> seq({ $gcd($ * $ % 1009, 360) })",
                             true);
    cr_assert_null(strstr(c, "double v_a"));
    cr_assert_null(strstr(c, "rill_remainder("));
}

Test(optimiser, without_it_the_runtime_runs_each_operator) {
    const char *c = compiled(numeric_chain, false);
    cr_assert_eq(occurrences(c, "for ("), 0);
    cr_assert_not_null(strstr(c, "rill_fn_filter("));
}

Test(optimiser, two_stages_that_can_halt_keep_their_own_loops_over_a_list) {
    cr_assert_eq(
        occurrences(compiled("$ -> fan({ $ -> number }) -> fan({ 1 / $ })", true), "for ("), 2);
    cr_assert_eq(
        occurrences(compiled("$ -> fan({ $ -> number }) -> fan({ $ + 1 })", true), "for ("), 1);
}

Test(optimiser, loop_state_in_a_dict_is_locals) {
    const char *c = compiled("dict[n: $.len, steps: 0] -> while ($.n > 0) do {\n"
                             "dict[n: $.n - 1, steps: $.steps + 1] } -> ($.steps)",
                             true);
    cr_assert_null(strstr(c, "dict_of("));
}

Test(optimiser, closures_that_do_not_escape_are_not_built) {
    const char *c = compiled("|k| { |x| ($x * $k) } => $scaler\n"
                             "range(0, $.len) -> fold(1, { $scaler($)($@) })",
                             true);
    cr_assert_null(strstr(c, "rill_closure("));
}

Test(optimiser, a_recursive_closure_is_a_function_on_numbers) {
    const char *c = compiled("|n| { ($n < 2) ? $n ! ($fib($n - 1) + $fib($n - 2)) } => $fib\n"
                             "$fib($.len)",
                             true);
    cr_assert_not_null(strstr(c, "double fn_fib_1(const RillAt *caller, int64_t v_n)"));
    cr_assert_null(strstr(c, "rill_cell("));
}

Test(optimiser, one_field_of_a_split_builds_no_list) {
    const char *c = compiled("io::lines() -> col::count_by({ .split(\" \") -> .head })", true);
    cr_assert_null(strstr(c, "rill_method_split("));
}

Test(optimiser, a_dict_is_built_only_once_it_has_passed_the_filter) {
    const char *c = compiled("range(0, $.len) -> fan({ dict[n: $] }) -> filter({ $.n > 5 })", true);
    cr_assert_gt(strstr(c, "dict_of("), strstr(c, "if ("));
}

// Whether the optimised C has the first text, unless that is NULL, and lacks the second.
static void expect_c(const char *script, const char *present, const char *absent) {
    const char *c = compiled(script, true);
    cr_assert(!present || strstr(c, present), "no %s in:\n%s", present, c);
    cr_assert(!strstr(c, absent), "%s in:\n%s", absent, c);
}

Test(optimiser, an_update_of_a_dead_list_shares_nothing) {
    expect_c("range(0, $.len) -> fold(range(0, 99) -> fan({ 0.5 }), { col::set($@, $, $@[$] + 1) "
             "}) -> .len",
             "rill_put_item(", "rill_share(");
}

Test(optimiser, the_fallback_of_a_guard_does_not_make_its_body_copy) {
    expect_c(
        "$ -> fold(dict[a: 0], { $@ => $old\n$ => $key\n"
        "guard { col::set($old, $key, $key -> number) } => $new\n$new.! ? $old ! $new }) -> .len",
        "rill_put_key(", "rill_share(");
}

Test(optimiser, a_table_of_flags_is_bytes) {
    expect_c("range(0, $.len) -> fold(range(0, 99) -> fan({ true }), { col::set($@, $, false) }) "
             "=> $flags\n$flags[3]",
             "rill_own_rows(", "rill_put_item(");
}

Test(optimiser, a_guard_whose_message_is_unread_makes_no_halt) {
    expect_c("$ -> fold(0, { $@ + (guard { $ -> number } ?? 0) })", "rill_try_number(",
             "rill_guard(");
}

Test(optimiser, a_generator_joins_its_consumer) {
    expect_c("|n| { range(0, $n) -> seq({ $ -> yield }) -> .len }:stream(number):number => $count\n"
             "$count($.len) -> fold(0, { $@ + $ })",
             NULL, "rill_yield(");
}

Test(optimiser, characters_are_compared_as_numbers) {
    expect_c("$[0] -> filter({ $ == \"a\" }) -> .len", "RillCharacter v_it", "rill_cursor_next(");
}

Test(optimiser, windows_and_a_reversed_list_are_read_in_place) {
    expect_c("$ -> window(3, 1) -> take(9) -> fan({ .len })", "rill_window_at(",
             "rill_windows_of(");
    expect_c("$.reverse -> fan({ .len })", "for (", "rill_method_reverse(");
}

Test(optimiser, a_number_is_a_key_without_its_text) {
    expect_c("range(0, $.len) -> fold(dict[], { col::set($@, \"{$ % 7}\", $) })", "rill_put_key(",
             "number_string(");
}

Test(optimiser, a_tree_is_walked_by_one_function_on_numbers) {
    expect_c("|d| { ($d == 0) ? dict[kind: \"leaf\", n: 0.5] ! dict[kind: \"not\", of: $grow($d - "
             "1)] } => $grow\n"
             "|e: dict| { $e.kind -> dict[leaf: { $e.n }, not: { 1 - $eval($e.of) }] } => $eval\n"
             "$eval($grow($.len))",
             "double fn_eval_", "RillCall");
}

Test(optimiser, records_in_a_list_are_rows) {
    expect_c("range(0, $.len) -> fan({ dict[x: $, y: $ / 2] }) => $points\n"
             "range(0, 9) -> seq({ $points[$].x + $points[$ + 1].y })",
             "struct row_", "dict_of(");
}

Test(optimiser, the_groups_of_rows_are_rows) {
    expect_c("range(0, $.len) -> fan({ dict[x: $, y: $ / 2] }) -> col::group_by({ $.x % 3 })"
             " -> seq({ $.value -> fan({ $.y }) -> col::sum })",
             "rill_partition(", "dict_of(");
}

Test(optimiser, a_stencil_has_rounds_without_checks) {
    expect_c(
        "range(0, $.len) -> fan({ $ / 2 }) => $first\nrange(0, 9) -> fold($first, { $@ => $old\n"
        "range(0, $old.len - 1) -> fan({ $old[$] + $old[$ + 1] }) })",
        "rill_safe_rounds(", "rill_cursor_next(");
}

Test(optimiser, a_search_changes_its_board_in_place) {
    expect_c("|board, at| { ($at == $board.len) ? 1 ! (range(0, 3) -> fold(0, {\n"
             "$@ + $count(col::set($board, $at, $), $at + 1) })) } => $count\n"
             "$count(range(0, $.len) -> fan({ 0 }), 0)",
             "fn_count_", "rill_share(");
}

Test(optimiser, a_generator_that_relays_itself_joins_its_consumer) {
    expect_c("|n| { ($n > 0) ? { $down($n - 1) -> seq({ $ -> yield }) }\n$n -> yield\n"
             "0 }:stream(number):number => $down\n$down($.len) -> col::sum",
             "fn_down_", "rill_yield(");
}

Test(optimiser, a_constant_is_split_as_it_is_compiled) {
    expect_c("\"red green blue\".split(\" \").at($.len)", "RILL_STATIC_LIST(",
             "rill_method_split(");
}

Test(optimiser, only_a_body_with_much_to_do_goes_to_threads) {
    expect_c("range(0, $.len) -> fan(|n| { range(0, 4) -> fold($n, { $@ * 3 }) })", "for (",
             "rill_fn_fan(");
    expect_c("range(0, $.len) -> fan(|n| { range(0, 9999) -> fold($n, { $@ * 3 }) })",
             "rill_fn_fan(", "rill_fn_fold(");
}

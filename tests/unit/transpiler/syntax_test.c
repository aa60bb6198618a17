#include "front_checks.h"

#include <tree_sitter/api.h>

const TSLanguage *tree_sitter_rill(void);

TestSuite(syntax, .fini = free_arena);

static void expect_help(const char *text, const char *part) {
    cr_assert_null(parse(text), "%s was accepted", text);
    const char *help = diags.list.items[0]->help;
    cr_expect(help && strstr(help, part), "%s: no \"%s\" in \"%s\"", text, part, help ? help : "");
}

static const char *nested(const char *open, const char *middle, const char *close, int depth) {
    Buffer text = {0};
    for (int i = 0; i < depth; i++) buffer_puts(&text, open);
    buffer_puts(&text, middle);
    for (int i = 0; i < depth; i++) buffer_puts(&text, close);
    return buffer_finish(&text, &arena);
}

Test(syntax, faults_in_characters_and_strings) {
    expect_faults("log(\"open\n", "1:5 L001");
    expect_faults("1 ~ 2", "1:3 L002");
    expect_faults("1 \x01", "1:3 L002");
    expect_faults("\"\"\"\nopen\n1 +\n", "1:1 L004");
    expect_faults("\"é\\d\"", "1:3 L005");
    expect_faults("\"a{ }\"", "1:3 P004");
    expect_faults("\"{$a\"", "1:5 P005");
    expect_faults("---\nkey: 1\nmore\n", "1:1 P005");
}

Test(syntax, something_is_missing) {
    expect_faults("1 +", "1:4 P001");
    expect_faults("1 -> # later\nlog", "1:5 P001");
    expect_faults("4 => total", "1:6 P001");
    expect_faults("log(1,)", "1:7 P001");
    expect_faults("dict[a 1]", "1:8 P001");
    expect_faults("1 -> !", "1:7 P004");
    expect_faults("while (true) { 1 }", "1:14 P004");
    expect_faults("do { 1 }", "1:9 P004");
    expect_faults("use<io>", "1:7 P020");
    expect_faults("use<ext:>", "1:9 P021");
}

Test(syntax, a_bracket_is_left_open) {
    expect_faults("{ 1", "1:4 P001");
    expect_faults("log(1\n", "1:6 P005");
    expect_faults("list[1 2]", "1:8 P005");
    expect_faults("|a: number b| 1", "1:12 P005");
    expect_faults("$x -> slice<1:2", "1:16 P005");
    expect_faults("dict(a: bool b: bool)", "1:14 P014");
    expect_faults("use<ext:io", "1:11 P022");
    expect_help("1\n  list[1, (2)", "`[` at 2:7");
}

Test(syntax, faults_in_types) {
    expect_faults("1:integer", "1:3 P003");
    expect_faults("list(text)", "1:6 P003");
    expect_faults("|list: number| { 1 }", "1:2 P003");
    expect_faults("1 => $n:number|text", "1:16 P011");
}

Test(syntax, forms_that_were_removed) {
    expect_faults("*[1, 2]", "1:1 P009");
    expect_faults("1 -> @$f", "1:6 P010");
    expect_faults("1 -> :>string", "1:6 R078");
    expect_faults("($ < 3) @ { 1 }", "1:9 R079");
    expect_faults("@ { 1 } ? (true)", "1:1 R080");
}

Test(syntax, separate_errors_are_all_reported) {
    expect_faults("1 +* 2\n3 => $ok\n|x| {\n  $x -> 5\n  6 => y\n}\n\"open\n",
                  "1:4 P001, 4:9 P001, 5:8 P001, 7:1 L001");
}

Test(syntax, one_error_brings_no_others) {
    expect_faults("dict[\n  a: 1 2,\n  b: 3,\n] => $d\n$d\n", "2:8 P005");
    expect_faults("$xs -> seq({\n  $ +* 2\n  $\n})\n  -> log\n", "2:6 P001");
}

Test(syntax, errors_are_capped) {
    parse(nested("x = 1\n", "", "", 100));
    cr_assert_eq(diags.error_count, 20);
}

Test(syntax, wide_characters_after_an_error_are_safe_wherever_they_fall) {
    for (int count = 20; count < 70; count++)
        expect_faults(nested("", "[1, a=c 0 c|( $b + ", "ÿ", count), "1:6 P005");
}

Test(syntax, habits_from_other_languages_get_help) {
    expect_help("x = 5", "5 => $x");
    expect_help("let x = 5", "5 => $x");
    expect_help("$n += 1", "$n + 1 => $n");
    expect_help("if $a > 1: print(1)", "? then ! otherwise");
    expect_help("($a and $b)", "&&");
    expect_help("($a or $b)", "||");
    expect_help("for (i = 0) { 1 }", "seq(");
    expect_help("function f(a) { return a; }", "closure");
    expect_help("log('a')", "double quotes");
    expect_help("1 // one", "`# `");
    expect_help("#TODO tidy, later", "`# `");
    expect_help("$x\n[1, 2]", "indexes it");
    expect_help("log(1);", "line break");
    expect_help("$a === 1", "`==`");
    expect_help("true\n  && false", "end of the line above");
}

Test(syntax, ordinary_depths_and_lengths_are_accepted) {
    cr_expect_not_null(parse(nested("$ -> seq({ ", "1", " })", 1000)));
    cr_expect_not_null(parse(nested("\"{", "1", "}\"", 1000)));
    cr_expect_not_null(parse(nested("", "1", " + 1", 5000)));
    cr_expect_not_null(parse(nested("", "1\n", "# remark\n", 25000)));
    cr_expect_eq(parse(nested("", "", "1 => $x\n", 5000))->statements.count, 5000);
    cr_expect_eq(parse(nested("", "1", "\n-> log", 5000))->statements.items[0]->items.count, 5000);
}

Test(syntax, a_long_statement_is_accepted) {
    cr_expect_not_null(
        parse(arena_printf(&arena, "1\n2\n3\nlist[%s]", nested("1, ", "", "", 40000))));
    // Nothing short of the log shows that this one never fills the stack.
    cr_expect_eq(parse(arena_printf(&arena, "1\n2\n3\n4%s", nested("", "", " -> a", 31000)))
                     ->statements.count,
                 4);
}

// The trees of the edited text and of a fresh parse are alike, though the `[0]` has a line of its
// own.
Test(syntax, an_edit_that_is_undone_leaves_no_trace) {
    static const char *const texts[] = {"$xs\n[0]\n", "$xs\n[0x]\n", "$xs\n[0]\n", "$xs\n[1]\n"};
    TSParser *parser = ts_parser_new();
    ts_parser_set_language(parser, tree_sitter_rill());
    TSTree *tree = NULL;
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        uint32_t length = (uint32_t)strlen(texts[i]), before = (uint32_t)strlen(texts[i - !!i]);
        if (tree)
            ts_tree_edit(tree,
                         &(TSInputEdit){
                             5, before - 2, length - 2, {1, 1}, {1, before - 6}, {1, length - 6}});
        TSTree *next = ts_parser_parse_string(parser, tree, texts[i], length);
        ts_tree_delete(tree);
        tree = next;
        if (i != 1)
            cr_expect_str_eq(ts_node_type(ts_node_child(ts_tree_root_node(tree), 0)),
                             "index_access");
    }
    ts_tree_delete(tree);
    ts_parser_delete(parser);
}

Test(syntax, extreme_depths_are_refused) {
    static const char *const shapes[][2] = {
        {"(", ")"},  {"(", ""},     {"\"{", "}\""},  {"!", ""},    {"|| ", ""},
        {"", ".^a"}, {"", "\n# a"}, {"|a, b| ", ""}, {"[1, ", ""}, {"{ 1\n", ""},
    };
    for (size_t i = 0; i < COUNT_OF(shapes); i++) {
        cr_expect_null(parse(nested(shapes[i][0], "$", shapes[i][1], 100000)));
        cr_expect_eq(diags.error_count, 1);
    }
}

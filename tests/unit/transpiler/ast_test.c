#include "front_checks.h"

TestSuite(ast, .fini = free_arena);

static const Node *only_statement(const char *text) {
    const Script *script = parse(text);
    cr_assert(script && script->statements.count == 1, "%s is not one statement", text);
    return script->statements.items[0];
}

static const Node *first_stage(const char *text) { return only_statement(text)->items.items[0]; }

static bool same_tree(const Node *a, const Node *b);

static bool same_trees(Nodes a, Nodes b) {
    for (size_t i = 0; i < a.count && i < b.count; i++)
        if (!same_tree(a.items[i], b.items[i])) return false;
    return a.count == b.count;
}

static const Node *ungrouped(const Node *node) {
    while (node && node->kind == AST_GROUP) node = node->operand;
    return node;
}

// Apart from parentheses, so that they can spell out how the other tree is grouped.
static bool same_tree(const Node *a, const Node *b) {
    a = ungrouped(a);
    b = ungrouped(b);
    if (!a || !b) return a == b;
    return a->kind == b->kind && a->op == b->op && a->number == b->number && a->flag == b->flag &&
           strcmp(a->name ? a->name : "", b->name ? b->name : "") == 0 &&
           same_tree(a->operand, b->operand) && same_tree(a->left, b->left) &&
           same_tree(a->right, b->right) && same_tree(a->body, b->body) &&
           same_tree(a->type, b->type) && same_tree(a->fallback, b->fallback) &&
           same_trees(a->items, b->items) && same_trees(a->path, b->path);
}

static void expect_same(const char *text, const char *meaning) {
    cr_expect(same_tree(only_statement(text), only_statement(meaning)), "%s is not %s", text,
              meaning);
}

static void expect_text(const char *text, const char *value) {
    const Node *node = only_statement(text);
    cr_assert_eq(node->kind, AST_TEXT);
    cr_expect_str_eq(node->name, value);
    cr_expect_eq(node->length, strlen(value));
}

Test(ast, operators_group_as_in_the_reference) {
    expect_same("1 - 2 - 3 * -4", "(1 - 2) - (3 * (-4))");
    expect_same("$a || $b && 1 < 2", "$a || ($b && (1 < 2))");
    expect_same("$a > $b ? 1 ! 2", "$a > ($b ? 1 ! 2)");
    expect_same("!$a ? 1 ! 2", "!($a ? 1 ! 2)");
    expect_same("$a ? 1 ! 2 + 3", "($a ? 1 ! 2) + 3");
    expect_same("1 + $a ?? 2 -> log", "1 + ($a ?? (2 -> log))");
    expect_same("|x| $x + 1", "(|x| $x) + 1");
    expect_same("1 -> ($a)\n? 2", "(1 -> ($a)) ? 2");
    expect_same("1 -> ($a) ? 2", "1 -> ($a ? 2)");
}

Test(ast, a_variable_keeps_its_accesses_and_default) {
    const Node *variable = only_statement("$d.a[0].$k.(1).(a || b).^c.?e&bool ?? 0");
    const NodeKind kinds[] = {AST_FIELD,        AST_INDEX,   AST_KEY,   AST_KEY,
                              AST_ALTERNATIVES, AST_REFLECT, AST_EXISTS};
    cr_assert_str_eq(variable->name, "d");
    cr_assert_eq(variable->items.count, COUNT_OF(kinds));
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        cr_expect_eq(variable->items.items[i]->kind, kinds[i]);
    cr_expect_eq(variable->fallback->kind, AST_NUMBER);
}

Test(ast, a_dotted_call_depends_on_where_it_stands) {
    cr_expect_eq(only_statement("$a.b(1)")->kind, AST_METHOD);
    const Node *stage = first_stage("1 -> $a.b(1)");
    cr_expect_eq(stage->kind, AST_VARIABLE_CALL);
    cr_expect_str_eq(stage->path.items[0]->name, "b");
}

Test(ast, strings_are_decoded) {
    expect_text("\"a\\t\\\"\\\\n {{b}} # c\"", "a\t\"\\n {b} # c");
    expect_text("\"{{\"id\": 1}}\"", "{\"id\": 1}");
    expect_text("\"{{\"", "{");
    expect_text("\"\"\"\n\"a\"\\n\n\"\"\"", "\"a\"\\n\n");
    expect_same("\"{.join(\\\",\\\")}\"", "\"{.join(\",\")}\"");
    expect_same("\"{\"\\\\t\"}\"", "\"{\"\\t\"}\"");
    cr_expect_str_eq(only_statement("[\"{a}\": 1]")->items.items[0]->left->name, "{a}");
}

Test(ast, older_forms_become_todays) {
    expect_same("1 :> $x", "1 => $x");
    expect_same("$p -> *<$a, *<_, $b>>", "$p -> destruct<$a, destruct<_, $b>>");
    expect_same("1 -> @[$f, $g]", "1 -> chain(list[$f, $g])");
    expect_same("type(1)", "(1).^type.name");
    expect_same("|x: number ^(min: 0) = 1| 2", "|^(min: 0) x: number = 1| 2");
    expect_same("$xs -> map ($ + 1)", "$xs -> map { $ + 1 }");
    expect_same("$xs -> each .trim.len", "$xs -> each { .trim.len }");
    expect_same("$xs -> each $", "$xs -> each { $ }");
    cr_expect_eq(first_stage("$s ^(limit: 2) -> each $")->kind, AST_LIMIT);
    cr_expect_eq(first_stage("$xs -> fold(7) $add")->operand->number, 7);
}

Test(ast, only_the_old_capture_makes_a_script_classic) {
    cr_expect(parse("\"{1 :> $x}\"")->classic);
    cr_expect_not(parse("[1] -> each $ -> slice<:> => $x")->classic);
}

Test(ast, filter_with_parentheses_is_a_body_only_if_it_reads_the_element) {
    cr_expect_eq(first_stage("$xs -> filter ($ > 1)")->kind, AST_KEYWORD_CALL);
    cr_expect_eq(first_stage("$xs -> filter(!.empty)")->kind, AST_KEYWORD_CALL);
    cr_expect_eq(first_stage("$xs -> filter({ $ > 1 })")->kind, AST_CALL);
    cr_expect_eq(first_stage("$xs -> filter($test)")->kind, AST_CALL);
    cr_expect_eq(first_stage("$xs -> filter($above($ys -> .len))")->kind, AST_CALL);
    cr_expect_eq(first_stage("$xs -> filter($, $test)")->kind, AST_CALL);
}

Test(ast, frontmatter_gives_its_top_level_settings) {
    const Script *script = parse("#!/bin/rillc\n---\noutput: lines # why\n# a: 1\nmeta:\n  b: 2\n"
                                 "max_iter: \"5\"\n---\n1");
    const char *const expected[][2] = {{"output", "lines"}, {"meta", ""}, {"max_iter", "5"}};
    cr_assert_eq(script->frontmatter.count, COUNT_OF(expected));
    for (size_t i = 0; i < COUNT_OF(expected); i++) {
        cr_expect_str_eq(script->frontmatter.items[i].key, expected[i][0]);
        cr_expect_str_eq(script->frontmatter.items[i].value, expected[i][1]);
    }
    cr_expect_eq(script->statements.count, 1);
}

Test(ast, options_are_checked) {
    expect_faults("do<limit: 1.5> { 1 } while (true)", "1:11 P004");
    expect_faults("retry<on: list[#A]> { 1 }", "1:6 P004");
    expect_faults("guard<on: list[1]> { 1 }", "1:16 P004");
    expect_faults("pass<quiet: true> { 1 }", "1:6 P004");
    expect_faults("timeout<total: $a, idle: $b> { 1 }", "1:20 P004");
}

Test(ast, what_the_grammar_lets_through_is_refused) {
    expect_faults("1 => $while", "1:7 P001");
    expect_faults("1 -> break -> log", "1:15 P001");
    expect_faults("1 -> log() ? 2 ! 3 => $x", "1:20 P001");
    expect_faults("$x\n?? 0", "2:1 P001");
    expect_faults("error", "1:1 P002");
    expect_faults("|a, number| { 1 }", "1:5 P003");
    expect_faults("true ? { } ! { }", "1:8 P004, 1:14 P004");
    expect_faults("ordered[a: 1, \"a\": 2]", "1:15 P004");
    expect_faults("(1\n)", "1:3 P005");
    expect_faults("|| { yield }", "1:1 P006");
    expect_faults("\"a\".eq(...)", "1:8 P006");
    expect_faults("list [1]", "1:1 P007");
    expect_faults("1:dict(a: number = 1)", "1:20 P014");
}

Test(ast, what_is_legal_but_rarely_meant_gets_a_warning) {
    expect_faults("$xs.0", "1:4 W019");
    expect_faults("#Note", "1:1 W016");
    expect_faults("($a) ? log(1)\n($b)", "2:1 W012");
    expect_faults("1 => $a $a\n($a) ? { 1 }\n(2)", "");
}

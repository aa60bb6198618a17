#include "format/format.h"
#include "front_checks.h"

#include <glob.h>

TestSuite(format, .fini = free_arena);

static const char *formatted(const Script *script) {
    Buffer text = {0};
    cr_expect(format_script(script, &text, &diags), "%s", script->source->text);
    return buffer_finish(&text, &arena);
}

static void expect_format(const char *text, const char *expected) {
    const char *actual = formatted(parse(text));
    cr_expect_str_eq(actual, expected, "expected\n%s\ngot\n%s", expected, actual);
    cr_expect_str_eq(formatted(parse(expected)), expected);
}

Test(format, spacing) {
    expect_format("1+2*-3=>$x : number", "1 + 2 * -3 => $x:number\n");
    expect_format("|a,b:string=\"x\"|{$a .len>1?$b!error \"no\"} : string",
                  "|a, b: string = \"x\"| { $a.len > 1 ? $b ! error \"no\" }:string\n");
    expect_format("dict[ a :1,b: list[ ... $x ] ]->destruct< a:$a >",
                  "dict[a: 1, b: list[...$x]] -> destruct<a: $a>\n");
    expect_format("retry < limit:2 >{$ -> slice< 1 : >}", "retry<limit: 2> { $ -> slice<1:> }\n");
    expect_format("- -1", "- -1\n");
    expect_format("\"a  {1+2}\"", "\"a  {1+2}\"\n");
}

Test(format, indentation) {
    expect_format("$a\n-> seq({ log(1)\n      2 })\n        => $b",
                  "$a\n  -> seq({\n    log(1)\n    2\n  })\n  => $b\n");
    expect_format("$a ? 1\n! $b ? 2\n! 3", "$a ? 1\n  ! $b ? 2\n  ! 3\n");
    expect_format("\tlist[\n\n\t1,\n2]\n\n\n\n3 +\n4", "list[\n  1,\n  2\n]\n\n3 +\n  4\n");
}

Test(format, comments_and_frontmatter_are_kept) {
    expect_format("---\na:  1\n---\n  # one  \n{   # two\n1\n     # three\n}\n\n\n# four",
                  "---\na:  1\n---\n# one\n{ # two\n  1\n  # three\n}\n\n# four\n");
    expect_format("  # only\n", "# only\n");
    expect_format("", "");
}

#define WIDE "\"forty characters, or very nearly that\""

Test(format, long_lines) {
    expect_format("$a -> f(" WIDE ") -> g(" WIDE ") -> h(" WIDE ") => $b",
                  "$a\n  -> f(" WIDE ")\n  -> g(" WIDE ")\n  -> h(" WIDE ") => $b\n");
    expect_format("$a -> seq({ " WIDE " == " WIDE " && $abc })",
                  "$a -> seq({\n  " WIDE " == " WIDE " && $abc\n})\n");
    expect_format("list[" WIDE ", " WIDE ", " WIDE "]",
                  "list[\n  " WIDE ", " WIDE ",\n  " WIDE "\n]\n");
    const char *pinned = "# rillc: ignore W013\n$a -> f(" WIDE ") -> g(" WIDE ") -> h(" WIDE ")\n";
    expect_format(pinned, pinned);
}

static bool same_tree(const Node *a, const Node *b);

static bool same_trees(Nodes a, Nodes b) {
    bool same = a.count == b.count;
    for (size_t i = 0; same && i < a.count; i++) same = same_tree(a.items[i], b.items[i]);
    return same;
}

static bool same_tree(const Node *a, const Node *b) {
    if (!a || !b) return a == b;
    if (a->kind != b->kind || a->op != b->op || a->flag != b->flag || a->number != b->number)
        return false;
    if (a->length != b->length || a->ignores_halts != b->ignores_halts || !a->name != !b->name)
        return false;
    return (!a->name || strcmp(a->name, b->name) == 0) && same_tree(a->operand, b->operand) &&
           same_tree(a->left, b->left) && same_tree(a->right, b->right) &&
           same_tree(a->body, b->body) && same_tree(a->type, b->type) &&
           same_tree(a->fallback, b->fallback) && same_trees(a->items, b->items) &&
           same_trees(a->path, b->path);
}

// False if the text has a syntax error, as some cases do on purpose.
static bool expect_stable(const char *text) {
    const Script *script = parse(text);
    if (!script) return false;
    const char *once = formatted(script);
    const Script *again = parse(once);
    cr_assert(again && same_trees(script->statements, again->statements), "the AST changed:\n%s",
              text);
    cr_expect_str_eq(formatted(again), once, "the second time differs:\n%s", once);
    return true;
}

// Each program begins on the line after one that starts with `opening`, and ends at `closing`.
static size_t expect_all_stable(const char *pattern, const char *opening, const char *closing) {
    glob_t files;
    cr_assert_eq(glob(pattern, GLOB_BRACE, NULL, &files), 0);
    size_t count = 0;
    for (size_t i = 0; i < files.gl_pathc; i++) {
        const char *at =
            source_from_file(&arena, files.gl_pathv[i], &(Diags){.arena = &arena})->text;
        while ((at = strstr(at, opening))) {
            const char *start = strchr(at + 1, '\n');
            at = strstr(start, closing);
            count += expect_stable(arena_strndup(&arena, start, (size_t)(at - start)));
            at++;
        }
        arena_free(&arena);
    }
    globfree(&files);
    return count;
}

Test(format, every_case_and_example_keeps_its_ast_and_is_formatted_in_one_go) {
    cr_expect_gt(expect_all_stable("tests/cases/{,*/}*.cases", "\n=== ", "\n--- "), 1000);
    cr_expect_gt(expect_all_stable("{.,docs,docs/*}/*.md", "\n```rill", "\n```"), 100);
}

// What the warnings say, what their fixes do, and what they leave alone.
#include "analyse.h"
#include "front_checks.h"

TestSuite(lint, .fini = free_arena);

static const Source *check(const char *text) {
    const Script *script = parse(text);
    if (script) analyse_script(script, &(CompileOptions){0}, &diags, 0);
    diags_settle(&diags);
    return script ? script->source : NULL;
}

static const char *shown(void) {
    Buffer text = {0};
    diags_render(&diags, DIAGS_PLAIN, &text);
    return buffer_finish(&text, &arena);
}

static void expect_quiet(const char *text) {
    check(text);
    cr_expect_eq(diags.list.count, 0, "%s", shown());
}

// The mistake draws one diagnostic, with that code, and its help has `advice` in it.
static void expect_advice(const char *text, const char *code, const char *advice) {
    check(text);
    const Diag *diag = diags.list.count == 1 ? diags.list.items[0] : NULL;
    bool holds = diag && strstr(diag->code, code) && diag->help && strstr(diag->help, advice);
    cr_expect(holds, "%s: expected %s with \"%s\", got\n%s", text, code, advice, shown());
}

// The fix gives `fixed`, which draws no warning.
static void expect_fix(const char *text, bool is_certain, const char *fixed) {
    const Source *source = check(text);
    cr_assert(source && diags.list.count == 1, "%s: %s", text, shown());
    const Diag *diag = diags.list.items[0];
    Buffer result = {0};
    apply_edits(source, diag->fix, &result);
    cr_expect_str_eq(buffer_finish(&result, &arena), fixed, "%s: %s", text, shown());
    cr_expect_eq(diag->fix_is_certain, is_certain, "%s", text);
    expect_quiet(fixed);
}

Test(lint, operands_that_end_early) {
    expect_fix("5 => $a\n$a > 3 ? \"x\" ! \"y\"", true, "5 => $a\n($a > 3) ? \"x\" ! \"y\"");
    expect_fix("{ .a || .b ? 1 ! 2 }", true, "{ (.a || .b) ? 1 ! 2 }");
    expect_fix("{ !.empty ? 1 ! 2 }", true, "{ (!.empty) ? 1 ! 2 }");
    expect_fix("{ .a == .b ? 1 ! 2 }", false, "{ (.a == .b) ? 1 ! 2 }");
    expect_fix("{ .a ? 1 ! .n + 1 }", false, "{ .a ? 1 ! (.n + 1) }");
    expect_fix("|x| $x * 2", true, "|x| ($x * 2)");
    expect_advice("{ $.d?.a }", "W001", "??");
    expect_quiet("{ 1 + .a ? 1 ! 0 }");
    expect_quiet("|x| $x => $same");
}

Test(lint, patterns_and_plain_text) {
    expect_fix("{ .is_match(\"^[0-9]{4}$\") }", true, "{ .is_match(\"^[0-9]{{4}}$\") }");
    expect_fix("{ .match(\"\\\\p{L}\") }", true, "{ .match(\"\\\\p{{L}}\") }");
    expect_advice("{ .is_match(\"a{2,4}\") }", "P001", "{{2,4}}");
    expect_advice("{ .split(\"\\\\s+\") }", "W003", "text::fields");
    expect_advice("{ .contains(\"[0-9]+\") }", "W003", ".is_match");
    expect_advice("io::lines() -> fan({ .split() })", "W003", "text::fields");
    expect_advice("{ .replace_all(\".\", \"-\") }", "W004", "text::replace");
    expect_fix("{ .replace(\"|\", \",\") }", false, "{ .replace(\"\\\\|\", \",\") }");
    expect_quiet("{ .contains(\"[ERROR]\") && .starts_with(\"C:\\\\data\") }");
    expect_quiet("{ .replace(\"^\", \"> \") -> .split(\".\") }");
}

Test(lint, strings_that_hold_numbers) {
    expect_advice("csv::rows() -> filter({ $.qty == 1 })", "W006", "types: dict(qty: number)");
    expect_advice("|row| ($row.qty == 1) => $f\ncsv::rows() -> filter($f)", "W006", "types:");
    expect_advice("csv::rows() -> filter({ .qty.gt(100) })", "W007", "-> number");
    expect_advice("csv::rows() -> fan({ .qty }) -> col::max", "W007", "types:");
    expect_advice("csv::rows() -> sort({ .price })", "W007", "types:");
    expect_advice("csv::rows() -> fan({ .qty * 2 })", "R002", "types:");
    expect_advice("range(0, $[0])", "R001", "($[0] -> number)");
    expect_advice("$.has(1)", "W006", "-> number");
    expect_quiet("csv::rows($, dict[types: dict(qty: number)]) -> filter({ $.qty == 1 })");
    expect_quiet("csv::rows() -> sort({ .name }) -> fan({ .date }) -> col::max");
    expect_quiet("json::lines() -> filter({ $.qty == 1 })");
}

Test(lint, defaults) {
    expect_advice("{ $.on ?? true }", "W008", "col::get($, \"on\", true)");
    expect_fix("{ $[\"k\"] ?? 0 }", true, "{ $.(\"k\") ?? 0 }");
    expect_fix("{ $.port ?? 80 => $p\n$p }", true, "{ ($.port ?? 80) => $p\n$p }");
    expect_quiet("tuple[$[0] ?? \"-\", { $.port ?? 80 }, { .on ?? true }]");
}

Test(lint, literals) {
    expect_fix("{ $.id == 1234567890123456789 }", false,
               "{ \"{$.id}\" == \"1234567890123456789\" }");
    expect_fix("tuple[2, \"usage\"]", false, "io::exit(2, \"usage\")");
    expect_fix("#TIMEOUTT", false, "#TIMEOUT");
    expect_fix("1 => $n\n\"is $n\"", false, "1 => $n\n\"is {$n}\"");
    expect_advice("dict[a: 1, a: 2]", "W021", "rename");
    expect_advice("list[1, \"a\"]", "R002", "tuple");
    expect_quiet("tuple[2, \"a\"] => $pair\nlist[9007199254740991, 1000000000000000000000]");
}

Test(lint, statements_that_end_early) {
    expect_advice("$1", "W012", "$[0]");
    expect_advice("\"a\" \"b\"", "W012", "interpolation");
    expect_fix("{ .split(\" \")[1] }", true, "{ .split(\" \").at(1) }");
    expect_fix("1.5e3 + 1", true, "1500 + 1");
    expect_fix("0xFF", true, "255");
    expect_fix("$ | sort | log", true, "$ -> sort -> log");
    expect_fix("|x| { return $x * 2 }", true, "|x| { $x * 2 -> return }");
    expect_fix("{ $.\"x-id\" }", true, "{ $[\"x-id\"] }");
    expect_quiet("1 => $a 2 => $b log($a) $b");
}

Test(lint, values_that_are_not_used) {
    expect_advice("list[2, 1] => $xs\n$xs -> sort\n$xs", "W013", "capture the result");
    expect_advice("1 == 2\n3", "W013", "assert");
    expect_advice("5 -> log(\"total\")", "W013", "one string");
    expect_quiet("$[0]:string\n$[0] -> number\n$ -> seq({ log($) })\nio::lines() -> take(1)\n1");
}

Test(lint, control) {
    expect_advice("$ -> fan({ break })", "R002", "`seq`");
    expect_advice("$ -> seq({ list[1] -> fan({ break }) })", "W023", "`seq`");
    expect_advice("retry<limit: 1> { 1 }", "W017", "guard");
    expect_advice("|| { $ + 1 } => $f\n$f()", "R005", "parameter");
    expect_advice("5 -> { || { $ + 1 } }", "W018", "capture `$`");
    expect_advice("$ -> seq(|x| { $ })", "R005", "`$x`");
    expect_advice("io::lines() => $s\n$s()\n$s -> take(1)", "R002", "chunks first");
    expect_quiet("io::lines() => $s\n$s -> seq({ $ }) => $all\n$s()");
    expect_quiet("dict[n: 1, twice: || { $.n * 2 }, by: |k| { $.n * $k }]");
    expect_quiet("|| { $ + 1 } => $f\n5 -> $f");
}

Test(lint, members) {
    expect_advice("dict[len: 9] => $p\n$p.len", "W005", "[\"len\"]");
    expect_fix("$.length", true, "$.len");
    expect_fix("\"a\".startsWith(\"a\")", true, "\"a\".starts_with(\"a\")");
    expect_fix("dict[name: 1] => $d\n$d.nmae", false, "dict[name: 1] => $d\n$d.name");
    expect_fix("Math.floor(2.5)", true, "math::floor(2.5)");
    expect_fix("$ -> fan(.upper)", true, "$ -> fan({ .upper })");
    expect_advice("io::lines() -> .len", "R003", "col::count");
    expect_advice("|xs| $xs.push(1)", "R007", "list[...$xs, $x]");
    expect_quiet("dict[push: |x| $x] => $stack\n|s| $s.push(1)");
    expect_quiet("dict[len: 9] => $p\ntuple[$p.len(), $p[\"len\"], $p.?b ? $p.b ! 0, $p.b ?? 1]");
    expect_quiet("json::read() -> $.length");
}

Test(lint, a_test_of_the_type_guards_what_follows) {
    expect_quiet("|v| ($v:?string ? $v.upper ! ($v + 1)) => $f\n$f(1)");
    expect_quiet("|o| { (!$o.?size) ? (0 -> return)\n$o.size } => $f\n$f(dict[a: 1])");
    expect_quiet("|n| { ($n == 0) ? 0 ! $g(\"x\") } => $f\n|s| ($s == \"x\") => $g\n$g(1)");
}

Test(lint, comments_silence_the_codes_that_they_name) {
    expect_quiet("retry<limit: 1> { 1 } # rillc: ignore W017");
    expect_quiet("# rillc: ignore W001, RILL-W017 on purpose\n# More.\nretry<limit: 1> { 1 }");
    expect_quiet("# rillc: ignore-file R005\nlog(1)\n$x");
    expect_advice("log(1) # rillc: ignore W017\nretry<limit: 1> { 1 }", "W017", "");
    expect_advice("retry<limit: 1> { 1 } # rillc: ignore W01", "W017", "");
    expect_advice("\"# rillc: ignore W017\" -> { retry<limit: 1> { 1 } }", "W017", "");
}

// Each line of the file is a mistake, a tab, and a part of the help that it must draw.
Test(lint, habits_of_other_languages) {
    const Source *list =
        source_from_file(&arena, "tests/unit/transpiler/habits.txt", &(Diags){.arena = &arena});
    cr_assert(list && list->line_count > 100);
    for (uint32_t number = 1; number < list->line_count; number++) {
        char *text = span_text(&arena, source_line(list, number)), *tab = strchr(text, '\t');
        if (!tab) continue;
        *tab = '\0';
        for (char *mark; (mark = strstr(text, "¶"));) {
            mark[0] = ' '; // The sign takes two bytes.
            mark[1] = '\n';
        }
        check(text);
        cr_expect(strstr(shown(), tab + 1), "%s: no \"%s\" in\n%s", text, tab + 1, shown());
    }
}

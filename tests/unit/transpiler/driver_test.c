#include "driver/depfile.h"
#include "driver/help.h"
#include "driver/options.h"
#include "driver/words.h"
#include "support/buffer.h"

#include <criterion/criterion.h>

static Arena arena;

static void free_arena(void) { arena_free(&arena); }

TestSuite(driver, .fini = free_arena);

static void expect_words(Words words, const char *expected) {
    Buffer shown = {0};
    VEC_EACH (word, words) buffer_printf(&shown, "[%s]", *word);
    cr_expect_str_eq(buffer_text(&shown), expected);
    buffer_free(&shown);
}

static Options parse(const char *line) {
    Diags diags = {.arena = &arena};
    Options options;
    char *const *args = words_to_vector(&arena, words_split_quoted(&arena, line));
    cr_assert(parse_options((const char *const *)args, &options, &diags), "refused: %s", line);
    return options;
}

Test(driver, quotes_protect_blanks) {
    expect_words(words_split_quoted(&arena, "  a\t'b c' d\\ e \"f'\\\"\" '' '\\' "),
                 "[a][b c][d e][f'\"][][\\]");
    expect_words(words_split_quoted(&arena, "'never closed"), "[never closed]");
    expect_words(words_split_quoted(&arena, " "), "");
}

Test(driver, depfiles_keep_awkward_paths) {
    Words paths = {0};
    WORDS_ADD(&arena, &paths, "a b.rill", "$x#1.h", "c:d");
    const char *rule = depfile_format(&arena, "out", paths);
    cr_expect(starts_with(rule, "out: a\\ b.rill $$x\\#1.h c\\:d\n"), "%s", rule);
    expect_words(depfile_parse(&arena, rule), "[a b.rill][$x#1.h][c:d]");
}

Test(driver, depfiles_continue_over_lines) {
    expect_words(depfile_parse(&arena, "object: a.c \\\n b.h\\\n c.h"), "[a.c][b.h][c.h]");
    expect_words(depfile_parse(&arena, ""), "");
}

Test(driver, values_may_be_joined_to_flags) {
    Options options = parse("-Ia -I b --allow=read,net=x --allow env --entry $go -oout a.rill");
    cr_expect_eq(options.compile.include_dirs.count, 2);
    cr_assert_eq(options.compile.grants.count, 3);
    cr_expect_str_eq(options.compile.grants.items[1], "net=x");
    cr_expect_str_eq(options.compile.entry, "go");
    cr_expect_str_eq(options.output_path, "out");
}

Test(driver, default_output_names) {
    cr_expect_str_eq(parse("src/a.b.rill").output_path, "src/a.b");
    cr_expect_str_eq(parse("-c a.rill").output_path, "a.o");
    cr_expect_str_eq(parse("a.rill --emit-c").output_path, "a.c");
}

Test(driver, run_reads_no_option_after_the_script) {
    Options options = parse("run -g lib/app.c a.rill -O0 b.c");
    cr_expect(options.compile.debug && options.compile.optimise);
    expect_words(options.extensions, "[lib/app.c]");
    expect_words(options.arguments, "[-O0][b.c]");
    cr_expect_str_eq(options.compile.extensions.items[0], "app");
}

Test(driver, an_explanation_ends_at_the_next_heading) {
    const char *manual = "# Codes\n## RILL-R001\nOne.\n```rill\n1\n# => 1\n```\n\n## #AUTH\nTwo.\n";
    cr_expect_str_eq(explain_code(&arena, manual, "r001"), "RILL-R001\nOne.\n    1\n    # => 1\n");
    cr_expect_str_eq(explain_code(&arena, manual, "AUTH"), "#AUTH\nTwo.\n");
    cr_expect_null(explain_code(&arena, manual, "RILL-R00"));
}

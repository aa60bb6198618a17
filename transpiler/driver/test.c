// test.c: `rillc test`, which builds each script once and runs it once for each of its tests.
#include "driver/commands.h"
#include "driver/project.h"
#include "driver/report.h"
#include "driver/toolchain.h"
#include "driver/translate.h"
#include "driver/verdict.h"

#include <string.h>

typedef struct {
    const Options *options;
    Diags *diags;
    size_t passed, failed;
    bool has_faults; // Some script could not be built or run.
} Session;

// One script, on its way to being run.
typedef struct {
    Session *session;
    const char *path;
    ScriptTests tests;
    Compiled compiled;
    bool is_translated;
} Suite;

// A name that is captured twice would hide the first of its tests.
static bool have_distinct_names(ScriptTests tests, Diags *diags) {
    Map seen = {0};
    VEC_EACH (test, tests) {
        const Node *capture = test->capture;
        if (map_get(&seen, capture->name)) {
            Diag *diag = diag_error(diags, capture->span, NULL, "there is already a test `$%s`",
                                    capture->name);
            diag_help(diag, "give each test a name of its own");
            return false;
        }
        map_put(diags->arena, &seen, capture->name, test);
    }
    return true;
}

static void translate_suite(void *argument) {
    Suite *suite = argument;
    Diags *diags = suite->session->diags;
    CompileOptions options;
    const Source *source = open_script(suite->session->options, suite->path, &options, diags);
    if (!source) return;
    options.tests = true;
    options.output = "none";
    if (options.project) { // The tests are called in place of its handler.
        Project *project = ARENA_NEW(diags->arena, Project);
        *project = *options.project;
        project->handler = NULL;
        options.project = project;
    }
    if (!compile_script(diags->arena, source, &options, diags, &suite->compiled)) return;
    Diags repeated = {.arena = diags->arena};
    suite->tests = find_tests(diags->arena, ast_parse(diags->arena, source, &repeated));
    suite->is_translated = have_distinct_names(suite->tests, diags);
}

static bool is_selected(const Session *session, const ScriptTest *test) {
    return !session->options->only || strstr(test->capture->name, session->options->only);
}

static void print_indented(Arena *arena, const char *text) {
    Words lines = words_split(arena, text, '\n');
    if (!*VEC_LAST(lines)) lines.count--;
    VEC_EACH (line, lines) printf("%s%s\n", **line ? "    " : "", *line);
}

static bool run_test(Session *session, Workspace *workspace, const char *program,
                     const ScriptTest *test) {
    Arena *arena = session->diags->arena;
    Words command = {0};
    WORDS_ADD(arena, &command, program, test->capture->name);
    Finished finished;
    if (!workspace_run(workspace, command, &finished)) return false;

    Verdict verdict = judge_test(arena, test, finished);
    Span place = test->capture->span;
    printf("%-6s %s:%u: $%s%s%s\n", verdict.passed ? "ok" : "FAILED", place.source->path,
           span_position(place).line, test->capture->name, verdict.reason ? ": " : "",
           verdict.reason ? verdict.reason : "");
    if (!verdict.passed) print_indented(arena, verdict.output);
    fflush(stdout);
    ++*(verdict.passed ? &session->passed : &session->failed);
    return true;
}

static bool build_and_run(Suite *suite, const BuildPlan *plan, Workspace *workspace) {
    Diags *diags = suite->session->diags;
    const char *program = workspace_path(workspace, "tests");
    Built built;
    if (!toolchain_build(plan, workspace, &built)) return false;
    if (!write_file(diags->arena, program, built.bytes, MODE_PROGRAM))
        return report_errno(diags, "write", program);
    VEC_EACH (test, suite->tests) {
        if (is_selected(suite->session, test) &&
            !run_test(suite->session, workspace, program, test))
            return false;
    }
    return true;
}

static bool run_suite(Session *session, const char *path) {
    Diags *diags = session->diags;
    Suite suite = {session, path, .tests = {0}};
    run_on_large_stack(translate_suite, &suite);
    if (!suite.is_translated) return false;
    bool has_work = false;
    VEC_EACH (test, suite.tests) has_work |= is_selected(session, test);
    if (!has_work) return true;

    const Options *options = adopt_project(session->options, suite.compiled.project, diags);
    BuildPlan plan;
    Workspace workspace;
    if (!options || !toolchain_plan(options, &suite.compiled, diags, &plan)) return false;
    report_flush(diags);
    if (!workspace_open(&workspace, diags)) return false;
    bool ok = build_and_run(&suite, &plan, &workspace);
    workspace_close(&workspace);
    return ok;
}

bool command_test(const Options *options, Diags *diags) {
    Session session = {.options = options, .diags = diags};
    VEC_EACH (path, options->scripts) {
        session.has_faults |= !run_suite(&session, *path);
        report_flush(diags);
    }
    if (session.passed || session.failed) {
        printf("%zu passed, %zu failed\n", session.passed, session.failed);
    } else if (!session.has_faults) {
        report_error(diags, options->only ? "no test has `%s` in its name" : "no test was found",
                     options->only);
        return report_help(
            diags, "a test is a closure at the top level: `|| { 1 + 1 == 2 } => $test_sum`");
    }
    return !session.failed && !session.has_faults;
}

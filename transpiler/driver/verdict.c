#include "driver/verdict.h"

#include "ir/builtins.h"

#include <string.h>
#include <sys/wait.h>

static const char *without(Arena *arena, const char *text, const char *mark) {
    const char *found = strstr(text, mark);
    return found ? arena_printf(arena, "%.*s%s", (int)(found - text), text, found + strlen(mark))
                 : text;
}

// The line of a halt's report from its code on, as in "RILL-R002]: division by zero"; or NULL. The
// report comes after anything that the test printed, and its excerpt of the source is indented.
static const char *find_halt(Arena *arena, const char *output) {
    Words lines = words_split(arena, output, '\n');
    const char *halt = NULL;
    VEC_EACH (line, lines) {
        const char *found = **line == ' ' ? NULL : strstr(*line, ": error[");
        if (found) halt = found + strlen(": error[");
    }
    return halt;
}

// NULL if the halt is the one that `expected` describes. `halt` is NULL if there was none.
static const char *unmet_expectation(Arena *arena, const Node *expected, const char *halt) {
    const char *written = span_text(arena, expected->span);
    if (expected->kind != AST_BOOL && expected->kind != AST_ATOM && expected->kind != AST_TEXT)
        return "`halts` takes `true`, an atom, or a plain string that is part of the message";
    if (!halt) return "expected a halt, but there was none";
    bool matches = true;
    if (expected->kind == AST_ATOM)
        matches = starts_with(
            halt, arena_printf(arena, "%s]", code_label(arena, find_code(expected->name))));
    if (expected->kind == AST_TEXT) matches = strstr(halt, expected->name) != NULL;
    return matches ? NULL : arena_printf(arena, "expected a halt with %s", written);
}

Verdict judge_test(Arena *arena, const ScriptTest *test, Finished finished) {
    Verdict verdict = {.output = without(arena, without(arena, finished.output, TEST_BEGINS "\n"),
                                         TEST_ENDS "\n")};
    const char *begun = strstr(finished.output, TEST_BEGINS);
    bool has_ended = begun && strstr(begun, TEST_ENDS);
    int status = WIFEXITED(finished.status) ? WEXITSTATUS(finished.status) : -1;
    const char *halt = begun && status == 1 ? find_halt(arena, begun) : NULL;

    if (WIFSIGNALED(finished.status)) {
        verdict.reason =
            arena_printf(arena, "ended by a signal (%s)", strsignal(WTERMSIG(finished.status)));
    } else if (!begun) {
        verdict.reason = "the script ended before the test was called";
    } else if (!halt && (!has_ended || status != 0)) {
        verdict.reason = arena_printf(arena, "the test ended the program, with status %d", status);
    } else if (test->halts) {
        verdict.reason = unmet_expectation(arena, test->halts, halt);
    }
    verdict.passed = !verdict.reason && (test->halts || !halt);
    return verdict;
}

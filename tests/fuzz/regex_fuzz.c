// The input is a pattern, a line end and a subject. The interpreter must find the match that a
// script gets, which for most patterns is PCRE2's.
#include "core/interrupt.h"
#include "core/text.h"
#include "core/unwind.h"
#include "lang/regex.h"
#include "lang/regex/backtracker.h"

#include <stdlib.h>

enum { LONGEST_INPUT = 80, MOST_STEPS = 20000 };

static void never_interrupted(RillAt at) { (void)at; }

static void compare(void *input) {
    RillValue text = *(RillValue *)input;
    const char *line_end = memchr(text.text, '\n', rill_length(text));
    if (!line_end) return;
    size_t split = line_end - text.text;
    RillValue pattern = rill_substring(text, 0, split);
    RillValue subject = rill_substring(text, split + 1, rill_length(text) - split - 1);
    RillReTree tree;
    if (rill_parse_pattern(pattern, &tree)) return;

    static RillTrail trail;
    RillReProgram *program = rill_compile_pattern(&tree);
    size_t *bounds = rill_alloc_bytes(program->register_count * sizeof *bounds);
    RillBacktracking job = {program,    subject,      bounds,           &trail,
                            MOST_STEPS, RILL_NOWHERE, never_interrupted};
    RillReOutcome outcome = rill_backtrack(&job, 0);
    free(program);
    if (outcome == RILL_RE_GAVE_UP) return;

    RillRegex *regex = rill_regex(RILL_NOWHERE, pattern);
    RillSpan match;
    bool found = rill_regex_find(RILL_NOWHERE, regex, subject, 0, &match);
    if (found != (outcome == RILL_RE_MATCH)) abort();
    if (found && (match.start != bounds[0] || match.end != bounds[1])) abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size > LONGEST_INPUT) return -1;
    RillValue text = rill_string((const char *)data, size);
    rill_try(RILL_UNWIND_HALT, compare, &text, &(RillUnwind){0});
    return 0;
}

// program.c: how a program ends.
#include "core/program.h"

#include "core/failure.h"
#include "core/output.h"
#include "flow/stage.h"
#include "modules/json.h"

#include <signal.h>
#include <stdlib.h>

RillProcess rill_process = {.program = &(const RillProgram){.grants = (const char *const[]){NULL}},
                            .name = "rill",
                            .arguments = (char *[]){NULL}};

static RillHook *hooks[RILL_BEFORE_EXIT + 1];
static bool has_failed;

void rill_add_hook(RillMoment moment, RillHook *hook) {
    for (const RillHook *known = hooks[moment]; known; known = known->next)
        if (known == hook) return;
    hook->next = hooks[moment];
    hooks[moment] = hook;
}

void rill_run_hooks(RillMoment moment) {
    while (hooks[moment]) {
        RillHook *hook = hooks[moment];
        hooks[moment] = hook->next;
        hook->run();
    }
}

void rill_mark_failed(void) { has_failed = true; }

void rill_exit(int status) {
    if (status != 0) has_failed = true; // A closed pipe must not turn this into a success.
    rill_run_hooks(RILL_BEFORE_EXIT);
    rill_output_flush();
    exit(status == 0 ? has_failed : status);
}

void rill_exit_by_signal(int signal_number) {
    (void)rill_output_try_flush();
    rill_run_hooks(RILL_BEFORE_EXIT);
    (void)rill_output_try_flush();
    signal(signal_number, SIG_DFL);
    raise(signal_number);
    _Exit(128 + signal_number); // The signal is blocked.
}

// `tuple[0|1, "message"]`.
static bool is_verdict(RillValue v) {
    if (rill_kind(v) != RILL_TUPLE || rill_length(v) != 2) return false;
    RillValue status = v.items[0];
    return rill_kind(status) == RILL_NUMBER && (status.number == 0 || status.number == 1) &&
           rill_kind(v.items[1]) == RILL_STRING;
}

static int status_of(RillValue v) {
    if (is_verdict(v)) return (int)v.items[0].number;
    return rill_is(v, RILL_IS(BOOL) | RILL_IS(STRING)) && !rill_truthy(v);
}

static void print_as_pulled(RillAt at, RillValue items) {
    RillCursor *cursor = rill_cursor_open(at, items);
    for (RillValue v; rill_is_set(v = rill_cursor_next(cursor));) rill_output_line(at, v);
    rill_cursor_close(cursor);
}

static void print_result(RillAt at, RillValue v, RillOutput mode) {
    if (mode == RILL_OUTPUT_NONE || !rill_is_set(v)) return;
    if (rill_kind(v) == RILL_NOTHING) rill_fail_nothing(at, "print");
    if (is_verdict(v)) v = v.items[1];
    if (mode == RILL_OUTPUT_LINES && rill_kind(v) == RILL_LIST) {
        for (size_t i = 0; i < rill_length(v); i++) rill_output_line(at, rill_item(v, i));
        return;
    }
    rill_output_line(at, mode == RILL_OUTPUT_JSON ? rill_to_json(at, v) : v);
}

void rill_finish(RillAt at, RillValue v) {
    RillOutput mode = rill_process.program->output;
    bool is_lazy = rill_is_deferred(v) || rill_is(v, RILL_IS(ITERATOR) | RILL_IS(STREAM));
    if (is_lazy && mode == RILL_OUTPUT_LINES) {
        print_as_pulled(at, v);
        v = rill_unset();
    } else if (rill_is_deferred(v)) {
        v = rill_elements(at, v, 0);
    }
    rill_run_hooks(RILL_BEFORE_RESULT);

    if (rill_kind(v) == RILL_INVALID) {
        if (!rill_failure(v)->site) rill_fail_invalid(at, v);
        rill_raise(v, true);
    }
    print_result(at, v, mode);
    rill_exit(status_of(v));
}

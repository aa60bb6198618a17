// program.c: how a program ends.
#include "core/program.h"

#include "core/output.h"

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

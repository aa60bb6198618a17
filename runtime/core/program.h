// program.h: the running program's settings, its stack and its end.
//
// `rill_main` runs the script on a large stack of its own, and never returns. Without it, as in a
// unit test, the runtime still works: on the caller's stack, with default settings.
#ifndef RILL_CORE_PROGRAM_H
#define RILL_CORE_PROGRAM_H

#include <rill/generated.h>

typedef struct {
    const RillProgram *program;
    const char *name; // The executable's, without its folder.
    char **arguments; // As the system gave them, without the name; ends with NULL.
    size_t argument_count;
    char *stack_low, *stack_high; // The main stack; both NULL without `rill_main`.
} RillProcess;

extern RillProcess rill_process;

typedef enum {
    // The script has its final value, which is not printed yet. The hook may wait, and halt.
    // A final value that is printed as it is pulled has been printed by then.
    RILL_BEFORE_RESULT,
    // The program is ending, for whatever reason and on whatever stack. Must neither wait nor halt.
    RILL_BEFORE_EXIT
} RillMoment;

typedef struct RillHook {
    void (*run)(void);
    struct RillHook *next;
} RillHook;

// Has a static hook run once, the latest first. Adding one that is already there does nothing.
void rill_add_hook(RillMoment moment, RillHook *hook);
void rill_run_hooks(RillMoment moment);

// Makes the exit status 1 where it would have been 0, after a halt that was only reported.
void rill_mark_failed(void);

// Runs the RILL_BEFORE_EXIT hooks, flushes standard output and ends the process.
_Noreturn void rill_exit(int status);
// The same, but dies of the signal, so that the parent can tell.
_Noreturn void rill_exit_by_signal(int signal_number);

#endif

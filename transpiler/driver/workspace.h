// workspace.h: a temporary folder, and the programs that run in it, which leave nothing behind.
//
// While a workspace is open, the signals that end a process are held back. One that arrives ends
// the running program, and takes effect in workspace_close once the folder is gone. The process
// must have only one thread.
#ifndef RILLC_DRIVER_WORKSPACE_H
#define RILLC_DRIVER_WORKSPACE_H

#include "driver/words.h"
#include "support/diag.h"

#include <signal.h>
#include <stdbool.h>

typedef struct {
    Diags *diags;
    const char *folder;
    sigset_t held, saved_mask;
    void (*saved_on_file_limit)(int);
    int interruption; // The signal that arrived, or 0.
} Workspace;

typedef struct {
    int status;         // As waitpid gives it.
    const char *output; // Its stdout and stderr together.
} Finished;

bool workspace_open(Workspace *workspace, Diags *diags);

// Does not return if a signal arrived.
void workspace_close(Workspace *workspace);

const char *workspace_path(const Workspace *workspace, const char *name);

// Runs `command`, never through a shell, with no stdin and with TMPDIR in the workspace. False when
// it could not be started or was interrupted.
bool workspace_run(Workspace *workspace, Words command, Finished *finished);

#endif

// lsp.c: `rillc lsp`.
#include "driver/commands.h"
#include "driver/config.h"
#include "driver/translate.h"
#include "lsp/server.h"

typedef struct {
    const CompileOptions *options;
    bool ok;
} Job;

static void serve(void *argument) {
    Job *job = argument;
    job->ok = serve_editor(job->options, RILLC_VERSION);
}

bool command_lsp(const Options *options, Diags *diags) {
    (void)diags; // Faults go to the editor.
    Job job = {&options->compile, false};
    run_on_large_stack(serve, &job);
    return job.ok;
}

// lsp.c: `rillc lsp`.
#include "driver/commands.h"
#include "driver/config.h"
#include "driver/translate.h"
#include "lsp/server.h"

#include <malloc.h>

typedef struct {
    ServerOptions options;
    bool ok;
} Job;

static void serve(void *argument) {
    Job *job = argument;
    job->ok = serve_editor(&job->options);
}

bool command_lsp(const Options *options, Diags *diags) {
    (void)diags; // Faults go to the editor.
    // Each edit frees an analysis and makes another. Keeping the memory saves faulting it in again.
    enum { KEPT_BYTES = 64 << 20 };
    mallopt(M_TRIM_THRESHOLD, KEPT_BYTES);
    mallopt(M_MMAP_THRESHOLD, KEPT_BYTES / 2);
    StringList dirs = options->compile.include_dirs, extensions = options->compile.extensions;
    Job job = {{dirs.items, extensions.items, dirs.count, extensions.count, RILLC_VERSION}, false};
    run_on_large_stack(serve, &job);
    return job.ok;
}

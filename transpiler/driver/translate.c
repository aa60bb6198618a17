#include "driver/translate.h"

#include "driver/report.h"

#include <pthread.h>
#include <string.h>

enum { LARGE_STACK = 256 << 20, LEAST_STACK = 16 << 20 };

typedef struct {
    const Source *source;
    const CompileOptions *options;
    Diags *diags;
    Compiled *compiled;
    bool ok;
} Translation;

static void *compile_now(void *argument) {
    Translation *job = argument;
    job->ok =
        compile_script(job->diags->arena, job->source, job->options, job->diags, job->compiled);
    return NULL;
}

static bool compile_on_stack(Translation *job, size_t stack_size) {
    pthread_attr_t attributes;
    pthread_t thread;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, stack_size);
    bool started = pthread_create(&thread, &attributes, compile_now, job) == 0;
    pthread_attr_destroy(&attributes);
    if (started) pthread_join(thread, NULL);
    return started;
}

// The stages recurse over the tree, so their stack must not be left to `ulimit -s`. Where address
// space or threads are rationed, they make do with what there is.
static void compile_on_large_stack(Translation *job) {
    for (size_t size = LARGE_STACK; size >= LEAST_STACK; size /= 4) {
        if (compile_on_stack(job, size)) return;
    }
    compile_now(job);
}

static const Source *load(const Options *options, const char *script, Diags *diags) {
    if (options->command == COMMAND_EVAL)
        return source_from_string(diags->arena, "<eval>", script, strlen(script), diags);
    if (strcmp(script, "-") == 0) return source_from_stdin(diags->arena, diags);
    return source_from_file(diags->arena, script, diags);
}

bool translate(const Options *options, const char *script, Diags *diags, Compiled *compiled) {
    const Source *source = load(options, script, diags);
    if (!source) return report_errno(diags, "read", script);
    *compiled = (Compiled){0};
    Translation job = {source, &options->compile, diags, compiled, false};
    compile_on_large_stack(&job);
    return job.ok;
}

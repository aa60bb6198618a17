#include "driver/translate.h"

#include "driver/project.h"
#include "driver/report.h"

#include <pthread.h>
#include <string.h>

enum { LARGE_STACK = 256 << 20, LEAST_STACK = 16 << 20 };

typedef struct {
    void (*run)(void *argument);
    void *argument;
} Job;

static void *start_job(void *argument) {
    const Job *job = argument;
    job->run(job->argument);
    return NULL;
}

static bool run_on_stack(Job *job, size_t stack_size) {
    pthread_attr_t attributes;
    pthread_t thread;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, stack_size);
    bool started = pthread_create(&thread, &attributes, start_job, job) == 0;
    pthread_attr_destroy(&attributes);
    if (started) pthread_join(thread, NULL);
    return started;
}

// Where address space or threads are rationed, the job makes do with what there is.
void run_on_large_stack(void (*run)(void *argument), void *argument) {
    Job job = {run, argument};
    for (size_t size = LARGE_STACK; size >= LEAST_STACK; size /= 4) {
        if (run_on_stack(&job, size)) return;
    }
    run(argument);
}

static const Source *load(const Options *options, const char *script, Diags *diags) {
    if (options->command == COMMAND_EVAL)
        return source_from_string(diags->arena, "<eval>", script, strlen(script), diags);
    if (strcmp(script, "-") == 0) return source_from_stdin(diags->arena, diags);
    return source_from_file(diags->arena, script, diags);
}

const Source *load_script(const Options *options, const char *script, Diags *diags) {
    const Source *source = load(options, script, diags);
    if (!source) report_errno(diags, "read", script);
    return source;
}

const Source *open_script(const Options *options, const char *script, CompileOptions *compile,
                          Diags *diags) {
    *compile = options->compile;
    if (!names_project(options, script)) return load_script(options, script, diags);
    compile->project = project_load(diags->arena, script, diags);
    return compile->project ? load_script(options, compile->project->main_path, diags) : NULL;
}

typedef struct {
    const Options *options;
    const char *script;
    Diags *diags;
    Compiled *compiled;
    bool ok;
} Translation;

static void compile_now(void *argument) {
    Translation *job = argument;
    CompileOptions options;
    const Source *source = open_script(job->options, job->script, &options, job->diags);
    job->ok =
        source && compile_script(job->diags->arena, source, &options, job->diags, job->compiled);
}

bool translate(const Options *options, const char *script, Diags *diags, Compiled *compiled) {
    *compiled = (Compiled){0};
    Translation job = {options, script, diags, compiled, false};
    run_on_large_stack(compile_now, &job);
    return job.ok;
}

// fmt.c: `rillc fmt`.
#include "driver/commands.h"
#include "driver/rewrite.h"
#include "driver/translate.h"
#include "format/format.h"

#include <string.h>

typedef struct {
    const Options *options;
    Diags *diags;
    bool ok;
} Job;

// Warnings are for `check` to give.
static const Script *parse_quietly(const Source *source, Diags *diags) {
    Diags found = {.arena = diags->arena};
    const Script *script = ast_parse(diags->arena, source, &found);
    VEC_EACH (diag, found.list) {
        if ((*diag)->level == DIAG_ERROR) VEC_PUSH(diags->arena, diags->list, *diag);
    }
    diags->error_count += found.error_count;
    return script;
}

static bool deliver(const Options *options, const char *path, const Source *source,
                    const Buffer *text, Diags *diags) {
    bool is_same = text->length == source->length &&
                   memcmp(buffer_text(text), source->text, source->length) == 0;
    if (options->check_only) {
        if (!is_same) printf("%s\n", source->path);
        return is_same;
    }
    return (is_same && strcmp(path, "-") != 0) || rewrite_script(path, text, diags);
}

static bool format_file(const Options *options, const char *path, Diags *diags) {
    const Source *source = load_script(options, path, diags);
    const Script *script = source ? parse_quietly(source, diags) : NULL;
    Buffer text = {0};
    bool ok = script && format_script(script, &text, diags) &&
              deliver(options, path, source, &text, diags);
    buffer_free(&text);
    return ok;
}

static void format_files(void *argument) {
    Job *job = argument;
    Words paths = job->options->scripts;
    job->ok = paths.count || format_file(job->options, "-", job->diags);
    VEC_EACH (path, paths) job->ok &= format_file(job->options, *path, job->diags);
}

bool command_fmt(const Options *options, Diags *diags) {
    Job job = {options, diags, false};
    run_on_large_stack(format_files, &job);
    return job.ok;
}

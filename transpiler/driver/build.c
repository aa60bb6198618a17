#include "driver/commands.h"
#include "driver/depfile.h"
#include "driver/project.h"
#include "driver/report.h"
#include "driver/toolchain.h"
#include "driver/translate.h"

#include <string.h>

// The script and its modules, and what else a project was read from.
static Words list_sources(Arena *arena, const Options *options, const Compiled *compiled) {
    Words sources = {0};
    const Project *project = compiled->project;
    const char *script = project ? project->main_path : options->scripts.items[0];
    if (strcmp(script, "-") != 0) WORDS_ADD(arena, &sources, script);
    for (size_t i = 0; project && i < project->inputs.count; i++)
        WORDS_ADD(arena, &sources, project->inputs.items[i]);
    for (size_t i = 0; i < compiled->modules.count; i++)
        WORDS_ADD(arena, &sources, compiled->modules.items[i]);
    return sources;
}

static bool spares_inputs(const char *path, Words inputs, Diags *diags) {
    VEC_EACH (input, inputs) {
        if (!same_file(path, *input)) continue;
        report_error(diags, "writing `%s` would overwrite the input `%s`", path, *input);
        return report_help(diags, "choose another name for the output");
    }
    return true;
}

// `rillc --emit-c app.rill` must not destroy a hand-written app.c that it was not told about.
static bool spares_handwritten_c(const Options *options, Diags *diags) {
    Bytes existing;
    if (options->product != PRODUCT_C || !options->output_is_default) return true;
    if (!read_file(diags->arena, options->output_path, &existing) || !existing.length) return true;
    if (strstr(existing.data, "#include <rill/generated.h>")) return true;
    report_error(diags, "`%s` exists, and was not written by rillc", options->output_path);
    return report_help(diags, "name the output with `-o`");
}

static bool can_write_outputs(const Options *options, Words dependencies, Diags *diags) {
    Words inputs = {0};
    words_extend(diags->arena, &inputs, dependencies);
    words_extend(diags->arena, &inputs, options->extensions);
    const char *output = options->output_path, *depfile = options->depfile_path;
    if (depfile && (strcmp(depfile, output) == 0 || same_file(depfile, output)))
        return report_error(diags, "`%s` cannot be both the output and the depfile", output);
    return spares_inputs(output, inputs, diags) && spares_handwritten_c(options, diags) &&
           (!depfile || spares_inputs(depfile, inputs, diags));
}

static bool write_output(const char *path, Bytes bytes, mode_t mode, Diags *diags) {
    return write_file(diags->arena, path, bytes, mode) || report_errno(diags, "write", path);
}

// The depfile goes first: an output without it would never be rebuilt for a changed module.
static bool write_outputs(const Options *options, Bytes product, Words dependencies, Diags *diags) {
    if (options->depfile_path) {
        const char *rule = depfile_format(diags->arena, options->output_path, dependencies);
        if (!write_output(options->depfile_path, bytes_of(rule), MODE_DATA, diags)) return false;
    }
    mode_t mode = options->product == PRODUCT_EXECUTABLE ? MODE_PROGRAM : MODE_DATA;
    return write_output(options->output_path, product, mode, diags);
}

static bool build_in(Workspace *workspace, const Options *options, const Compiled *compiled) {
    Diags *diags = workspace->diags;
    Built built = {.bytes = bytes_of(compiled->c_text)};
    if (options->product != PRODUCT_C) {
        BuildPlan plan;
        if (!toolchain_plan(options, compiled, diags, &plan)) return false;
        if (!toolchain_build(&plan, workspace, &built)) return false;
    }
    Words dependencies = list_sources(diags->arena, options, compiled);
    words_extend(diags->arena, &dependencies, built.inputs);
    return can_write_outputs(options, dependencies, diags) &&
           write_outputs(options, built.bytes, dependencies, diags);
}

bool command_build(const Options *options, Diags *diags) {
    Compiled compiled;
    if (!translate(options, options->scripts.items[0], diags, &compiled)) return false;
    if (!(options = adopt_project(options, compiled.project, diags))) return false;
    report_flush(diags);

    Workspace workspace;
    if (!workspace_open(&workspace, diags)) return false;
    bool ok = build_in(&workspace, options, &compiled);
    workspace_close(&workspace);
    return ok;
}

#include "analyse.h"

#include "lint/lint.h"
#include "passes/passes.h"
#include "resolve/resolve.h"

Analysis analyse_script(const Script *script, const CompileOptions *options, Diags *diags,
                        size_t first) {
    Arena *arena = diags->arena;
    Program *program = resolve_program(arena, script, options, diags);
    if (program) check_program(arena, program, diags);
    // In a project, the script of a mount is given its settings in place of the arguments.
    const Model *model = infer_model(arena, script, options->project == NULL);
    lint_program(model, options->entry, diags);
    sift_warnings(model, diags, first);
    return (Analysis){program, model};
}

#include "compile.h"

#include "analyse.h"
#include "chunks/chunks.h"
#include "emit/emit.h"
#include "passes/passes.h"
#include "passes/verify.h"
#include "refine/refine.h"
#include "specialise/specialise.h"
#include "typed/verify.h"

bool compile_script(Arena *arena, const Source *script, const CompileOptions *options, Diags *diags,
                    Compiled *result) {
    size_t first = diags->list.count;
    const Script *parsed = ast_parse(arena, script, diags);
    Program *program = parsed ? analyse_script(parsed, options, diags, first).program : NULL;
    if (!program) return false;
    verify_program(arena, program, AFTER_RESOLVING);
    find_captures(arena, program);
    verify_program(arena, program, AFTER_CAPTURES);
    find_effects(program);
    find_relays(program);
    verify_program(arena, program, AFTER_EFFECTS);
    Unit *unit = specialise_program(arena, program, options);
    verify_unit(arena, unit, "specialising");
    if (options->optimise) {
        split_file_loops(arena, unit);
        refine_unit(arena, unit);
    }
    *result = (Compiled){
        .c_text = emit_unit(arena, unit, options->debug),
        .modules = {program->modules.items, program->modules.count},
        .project = options->project,
        .uses_http = program->uses_http,
    };
    return true;
}

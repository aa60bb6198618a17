#include "specialise/specialise.h"

#include "specialise/calls/functions.h"
#include "typed/lift.h"
#include "typed/prune.h"

// Both are counted in instructions of the IR, and keep a build linear in the size of the script.
enum { BASE_FUEL = 300000, FUEL_PER_INSTRUCTION = 30 };
enum { BASE_GROWTH = 6000, GROWTH_PER_INSTRUCTION = 2 };

static Unit *specialise_once(Arena *arena, const Program *program, const CompileOptions *options,
                             Map *shapes, Catalogue *catalogue) {
    Unit *unit = ARENA_NEW(arena, Unit);
    unit->program = program;
    int64_t size = (int64_t)program->main->size;
    Specialiser sp = {
        .arena = arena,
        .program = program,
        .unit = unit,
        .optimise = options->optimise,
        .checks_facts = options->check_facts,
        .values = ARENA_ARRAY(arena, Value *, program->var_count),
        .lambdas = ARENA_ARRAY(arena, LambdaState, program->lambdas.count),
        .shapes = shapes,
        .catalogue = catalogue,
        .fuel = BASE_FUEL + FUEL_PER_INSTRUCTION * size,
        .most_growth = BASE_GROWTH + GROWTH_PER_INSTRUCTION * size,
    };
    VEC_PUSH(arena, unit->functions, write_main(&sp));
    prune(arena, unit, write_entry, &sp);
    return unit;
}

Unit *specialise_program(Arena *arena, const Program *program, const CompileOptions *options) {
    enum { MOST_RUNS = 6 };
    Map *shapes = ARENA_NEW(arena, Map);
    Catalogue *catalogue = ARENA_NEW(arena, Catalogue);
    for (int run = 1;; run++) {
        catalogue->is_closed = run == MOST_RUNS || !options->optimise;
        Unit *unit = specialise_once(arena, program, options, shapes, catalogue);
        if (!catalogue_has_held(arena, catalogue)) continue;
        lift_free_locals(arena, unit);
        return unit;
    }
}

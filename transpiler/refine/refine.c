#include "refine/refine.h"

#include "typed/verify.h"

static const struct {
    void (*run)(Arena *arena, Unit *unit);
    const char *name;
} passes[] = {
    {make_globals, "making globals"},    {delay_statements, "delaying"},
    {undo_moves, "undoing moves"},       {tag_numbers, "tagging"},
    {hoist_invariants, "hoisting"},      {mark_sharing, "marking what is shared"},

    {lay_out_lists, "laying out lists"}, {prefer_integers, "preferring integers"},
    {use_codes, "using codes"},          {place_records, "placing records"},
    {drop_polls, "dropping polls"},      {split_loops, "splitting loops"},
};

void refine_unit(Arena *arena, Unit *unit) {
    for (size_t i = 0; i < COUNT_OF(passes); i++) {
        passes[i].run(arena, unit);
        verify_unit(arena, unit, passes[i].name);
    }
}

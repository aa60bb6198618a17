#include "refine/refine.h"

#include "typed/verify.h"

void refine_unit(Arena *arena, Unit *unit) {
    move_statements(arena, unit);
    verify_unit(arena, unit, "moving statements");
    tag_numbers(arena, unit);
    verify_unit(arena, unit, "tagging numbers");
    mark_sharing(arena, unit);
    drop_polls(arena, unit);
    verify_unit(arena, unit, "marking what is shared");
}

// codes.c: finds the group of a character, a name or a small number without hashing it.
//
// Such keys have small *codes*, and a table of groups remembers which group each code has.
#include "refine/refine.h"
#include "typed/compose.h"

// Gives the operand that holds it; a zeroed one if keys of that type have none.
static Operand code_of(const Composer *c, Operand key) {
    Prim prim = PRIM_CODE_OF_NUMBER;
    if (key.type->kinds == RILL_IS(STRING) && key.type->is_name) {
        key = COMPOSE(c, PRIM_NAME_INDEX, &type_number, key);
        prim = PRIM_CODE_OF_NAME;
    } else if (type_is_character(key.type)) {
        prim = PRIM_CODE_OF_CHARACTER;
    } else if (type_rep(key.type) != REP_INT && key.type->kinds != RILL_IS(BOOL)) {
        return (Operand){0};
    }
    return COMPOSE(c, key.type->kinds == RILL_IS(BOOL) ? PRIM_CODE_OF_BOOL : prim, &type_number,
                   key);
}

static void use_codes_in(Arena *arena, Unit *unit, Code *code) {
    Code result = {0};
    VEC_EACH (item, *code) {
        Stmt *stmt = *item;
        use_codes_in(arena, unit, &stmt->body);
        use_codes_in(arena, unit, &stmt->otherwise);
        bool finds_group = stmt_is(stmt, PRIM_GROUP) || stmt_is(stmt, PRIM_GROUP_COUNT);
        Operand key_code = {0};
        if (finds_group)
            key_code =
                code_of(&(Composer){arena, unit, &result, stmt->site}, stmt->operands.items[1]);
        if (key_code.local) {
            stmt->op.prim = stmt_is(stmt, PRIM_GROUP) ? PRIM_CODED_GROUP : PRIM_CODED_GROUP_COUNT;
            VEC_PUSH(arena, stmt->operands, key_code);
        }
        VEC_PUSH(arena, result, stmt);
    }
    *code = result;
}

void use_codes(Arena *arena, Unit *unit) {
    VEC_EACH (function, unit->functions) use_codes_in(arena, unit, &(*function)->body);
}

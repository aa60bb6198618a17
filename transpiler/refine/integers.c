// integers.c: computes on integers where the operands have come to be held so.
//
// The specialiser adds two whole numbers as doubles if both are held as doubles, as the elements of
// an ordinary list are. Those that are now loaded from rows are integers.
#include "refine/refine.h"

static bool is_held_as_integer(Operand operand) {
    return operand.local && operand.local->rep == REP_INT;
}

static void use_integers(Stmt *stmt, void *context) {
    static const Prim forms[PRIM_COUNT] = {[PRIM_ADD] = PRIM_ADD_INT,
                                           [PRIM_SUBTRACT] = PRIM_SUBTRACT_INT,
                                           [PRIM_MULTIPLY] = PRIM_MULTIPLY_INT,
                                           [PRIM_LESS_DOUBLE] = PRIM_LESS_INT,
                                           [PRIM_AT_LEAST_DOUBLE] = PRIM_LESS_EQUAL_INT};
    (void)context;
    if (stmt->kind != STMT_PRIM || !stmt->results.count) return;
    Operand result = stmt->results.items[0], *operands = stmt->operands.items;
    if (stmt_is(stmt, PRIM_COPY) && result.local->rep != REP_TAGGED &&
        is_held_as_integer(operands[0]))
        result.local->rep = REP_INT;
    if (!forms[stmt->op.prim] || !type_is_integer(operands[0].type) ||
        !type_is_integer(operands[1].type))
        return;
    if (!is_held_as_integer(operands[0]) && !is_held_as_integer(operands[1])) return;
    if (result.local->rep != REP_BOOL) {
        if (!result.type->is_integer) return;
        result.local->rep = REP_INT;
    }
    if (stmt_is(stmt, PRIM_AT_LEAST_DOUBLE)) {
        Operand greater = operands[0];
        operands[0] = operands[1];
        operands[1] = greater;
    }
    stmt->op.prim = forms[stmt->op.prim];
}

void prefer_integers(Arena *arena, Unit *unit) {
    (void)arena;
    visit_unit(unit, use_integers, NULL);
}

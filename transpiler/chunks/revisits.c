#include "chunks/revisits.h"

static bool loads_next_row(const Stmt *stmt, const Local *round) {
    if (!stmt_is(stmt, PRIM_ITEM) && !stmt_is(stmt, PRIM_BOXED_ITEM)) return false;
    if (!stmt->results.count || stmt->operands.items[1].local != round) return false;
    const Type *type = stmt->results.items[0].type;
    bool holds_text = type->kinds == RILL_IS(LIST) && type_element(type)->kinds & RILL_IS(STRING);
    return stmt->operands.items[0].type->kinds == RILL_IS(LIST) &&
           (type->kinds & RILL_IS(DICT) || holds_text) && !type->shape && !type->is_catalogued;
}

static void add_fetch(Stmt *loop, void *arena) {
    if (loop->kind != STMT_LOOP || !stmt_local(loop)) return;
    Code code = {0};
    VEC_EACH (stmt, loop->body) {
        VEC_PUSH(arena, code, *stmt);
        if (!loads_next_row(*stmt, stmt_local(loop))) continue;
        Stmt *fetch = new_prim_stmt(arena, *stmt, PRIM_FETCH_AHEAD, (*stmt)->operands.items[0]);
        VEC_PUSH(arena, fetch->operands, (*stmt)->operands.items[1]);
        VEC_PUSH(arena, code, fetch);
    }
    loop->body = code;
}

void fetch_rows_ahead(Arena *arena, Unit *unit) { visit_unit(unit, add_fetch, arena); }

// records.c: chooses how each record is allocated.
//
// One that the collector need not look into comes quickest from a chunk. One that is made only once
// is left to a call, which is less for the C compiler to read.
#include "refine/refine.h"

static bool holds_no_pointer(const Type *type) {
    RillKinds kinds = RILL_IS(NOTHING) | RILL_IS(BOOL) | RILL_IS(NUMBER);
    return type_is(type, type->is_name ? kinds | RILL_IS(STRING) : kinds);
}

static void mark_if_plain(Stmt *stmt, void *context) {
    (void)context;
    if (!stmt_is(stmt, PRIM_SAFE_RECORD)) return;
    VEC_EACH (field, stmt->operands) {
        if (!holds_no_pointer(field->type)) return;
    }
    stmt->op.prim = PRIM_PLAIN_RECORD;
}

static void mark_rare(const Code *code) {
    VEC_EACH (item, *code) {
        Stmt *stmt = *item;
        if (stmt_is(stmt, PRIM_SAFE_RECORD)) stmt->op.prim = PRIM_RARE_RECORD;
        if (stmt->kind == STMT_LOOP) continue;
        mark_rare(&stmt->body);
        mark_rare(&stmt->otherwise);
    }
}

void place_records(Arena *arena, Unit *unit) {
    (void)arena;
    mark_rare(&unit->functions.items[0]->body);
    visit_unit(unit, mark_if_plain, NULL);
}

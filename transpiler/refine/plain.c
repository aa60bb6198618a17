// plain.c: finds the records that the collector need not look into, which are quicker to allocate.
#include "refine/refine.h"

static bool holds_no_pointer(const Type *type) {
    RillKinds kinds = RILL_IS(NOTHING) | RILL_IS(BOOL) | RILL_IS(NUMBER);
    return type_is(type, type->is_name ? kinds | RILL_IS(STRING) : kinds);
}

static void mark_record(Stmt *stmt, void *context) {
    (void)context;
    if (!stmt_is(stmt, PRIM_SAFE_RECORD)) return;
    VEC_EACH (field, stmt->operands) {
        if (!holds_no_pointer(field->type)) return;
    }
    stmt->op.prim = PRIM_PLAIN_RECORD;
}

void find_plain_records(Arena *arena, Unit *unit) {
    (void)arena;
    visit_unit(unit, mark_record, NULL);
}

#include "chunks/lookups.h"

// Each run repeats all that comes before its lookup.
enum { MOST_REHEARSALS = 3 };

typedef struct {
    Body *body;
    Operands dicts; // Those that have had their run.
    Operand found;  // The dict of the lookup at which the code has been cut; or all zero.
    bool is_costly; // Something has been passed that is not worth doing twice.
} Cutter;

static bool is_new_lookup(const Cutter *cutter, const Stmt *stmt) {
    bool is_lookup = stmt_is(stmt, PRIM_FIND_MEMBER) || stmt_is(stmt, PRIM_KEY) ||
                     stmt_is(stmt, PRIM_INDEX) || stmt_is(stmt, PRIM_EXISTS) ||
                     stmt_is(stmt, PRIM_FOLLOW_PATH);
    if (!is_lookup) return false;
    Operand dict = stmt->operands.items[0], key = stmt->operands.items[1];
    if (!dict.local || facts_of(cutter->body, dict.local)->is_inner || !key.local) return false;
    VEC_EACH (earlier, cutter->dicts) {
        if (earlier->local == dict.local) return false;
    }
    return dict.type->kinds & RILL_IS(DICT) && !dict.type->shape &&
           key.type->kinds & RILL_IS(STRING);
}

static bool is_costly(const Stmt *stmt) {
    const Method *method = stmt->op.method;
    return stmt->kind == STMT_LOOP || stmt_is(stmt, PRIM_CALL) ||
           (method && (method->id == METHOD_match || method->id == METHOD_is_match));
}

static bool is_noting(const Stmt *stmt) {
    return stmt_is(stmt, PRIM_NEW_NOTE) || stmt_is(stmt, PRIM_NOTE) || stmt_is(stmt, PRIM_NOTE_KEY);
}

// Drops everything from the first new lookup on, and has the key expected instead.
static void cut_at_lookup(Cutter *cutter, Code *code) {
    Body *body = cutter->body;
    Code kept = {0};
    for (size_t i = 0; i < code->count && !cutter->found.local && !cutter->is_costly; i++) {
        Stmt *stmt = code->items[i];
        cutter->is_costly = is_costly(stmt);
        if (is_new_lookup(cutter, stmt)) {
            cutter->found = stmt->operands.items[0];
            add_prim(body, &kept, stmt, PRIM_EXPECT_KEY, NULL,
                     OPERANDS(body->chunk, stmt->operands.items[1]));
        } else if (!is_noting(stmt)) {
            cut_at_lookup(cutter, &stmt->body);
            cut_at_lookup(cutter, &stmt->otherwise);
            VEC_PUSH(body->arena, kept, stmt);
        }
    }
    *code = kept;
}

void add_lookup_rehearsals(Body *body, Code for_row, Operand count, Code *out) {
    Cutter cutter = {.body = body};
    while (cutter.dicts.count < MOST_REHEARSALS) {
        Operand row = local_operand(body, body->row.type, REP_INT, "ahead");
        Code code = copy_code(body, for_row, body->row.local, row.local);
        cutter.found = (Operand){0};
        cut_at_lookup(&cutter, &code);
        if (!cutter.found.local) return;
        VEC_PUSH(body->arena, cutter.dicts, cutter.found);

        Operand dict = {&type_any_or_unset, NULL, cutter.found.local};
        Operand is_large =
            add_prim(body, out, body->loop, PRIM_IS_LARGE_DICT, NULL, OPERANDS(dict));
        Stmt *choice = add_stmt(body, out, body->loop, STMT_IF, OPERANDS(is_large));
        Stmt *rows = add_loop(body, &choice->body, OPERANDS(count), row.local);
        rows->note = "the keys that these rows will look up";
        rows->body = code;
        add_prim(body, &choice->body, body->loop, PRIM_FETCH_EXPECTED, NULL,
                 OPERANDS(body->chunk, dict));
    }
}

#include "chunks/borrowing.h"

typedef struct {
    Body *body;
    bool *escapes; // For each local, by id: it may outlive the round, so must borrow nothing.
    bool has_changed;
} Escapes;

// Whether the operand might point into the chunk at all.
static bool may_borrow(Body *body, Operand operand) {
    const RillKinds pointerless = RILL_IS(UNSET) | RILL_IS(NOTHING) | RILL_IS(BOOL) |
                                  RILL_IS(NUMBER) | RILL_IS(ATOM) | RILL_IS(DATETIME) |
                                  RILL_IS(DURATION);
    if (!operand.local || operand.local == body->chunk.local) return false;
    const Facts *facts = facts_of(body, operand.local);
    if (!facts->is_inner || facts->is_state) return false;
    if (!is_rill_value(operand.local->rep)) return true;
    return operand.local->rep == REP_VALUE && !type_is(operand.type, pointerless);
}

// Whether `rill_kept` is enough for it. A member's dicts and lists borrow nothing once built.
static bool is_shallow(Body *body, Operand operand) {
    if (operand.local->rep != REP_VALUE) return false;
    return facts_of(body, operand.local)->is_member ||
           type_is(operand.type, RILL_IS(STRING) | RILL_IS(UNSET) | RILL_IS(NOTHING));
}

static bool is_printing(const Stmt *stmt) {
    const Builtin *builtin = stmt_is(stmt, PRIM_BUILTIN) ? stmt->op.builtin : NULL;
    return stmt_is(stmt, PRIM_OUTPUT_LINE) ||
           (builtin && (builtin->id == BUILTIN_io_print || builtin->id == BUILTIN_io_eprint));
}

// Whether neither the statement's result nor anything else can hold on to that operand.
static bool only_reads(const Stmt *stmt, size_t index) {
    bool takes_key = stmt_is(stmt, PRIM_KEY) || stmt_is(stmt, PRIM_INDEX) ||
                     stmt_is(stmt, PRIM_FIND_MEMBER) || stmt_is(stmt, PRIM_GROUP) ||
                     stmt_is(stmt, PRIM_GROUP_COUNT);
    bool only_compares = stmt_is(stmt, PRIM_TOP_ADMITS) || stmt_is(stmt, PRIM_SHORTLIST_ADMITS);
    return (takes_key && index == 1) || only_compares || stmt_is(stmt, PRIM_PEN_STRING) ||
           stmt_is(stmt, PRIM_PEN_CHARACTER);
}

static bool operand_escapes(const Escapes *escapes, const Stmt *stmt, size_t index) {
    Body *body = escapes->body;
    if (!may_borrow(body, stmt->operands.items[index]) || only_reads(stmt, index)) return false;
    if (stmt->kind == STMT_IF || stmt->kind == STMT_LOOP) return false;
    if ((is_ordered(body, stmt) && !is_printing(stmt)) || stmt_is(stmt, PRIM_HAND_ON)) return true;
    // A halt may carry a value out of the loop. An update may put one in storage that older lists
    // and dicts share.
    if (stmt_traits(stmt) & (TRAIT_ENDS | TRAIT_UPDATES)) return true;
    VEC_EACH (result, stmt->results) {
        if (escapes->escapes[result->local->id]) return true;
    }
    const Local *mutated = stmt_traits(stmt) & TRAIT_MUTATES ? stmt->operands.items[0].local : NULL;
    return mutated && escapes->escapes[mutated->id];
}

static void spread(Stmt *stmt, void *context) {
    Escapes *escapes = context;
    for (size_t i = 0; i < stmt->operands.count; i++) {
        Operand operand = stmt->operands.items[i];
        if (!operand_escapes(escapes, stmt, i) || is_shallow(escapes->body, operand)) continue;
        escapes->has_changed |= !escapes->escapes[operand.local->id];
        escapes->escapes[operand.local->id] = true;
    }
}

static void add_copies(void *context, Stmt *stmt, Code *out) {
    Escapes *escapes = context;
    Body *body = escapes->body;
    for (size_t i = 0; i < stmt->operands.count; i++) {
        Operand *operand = &stmt->operands.items[i];
        if (!operand_escapes(escapes, stmt, i) || !is_shallow(body, *operand)) continue;
        bool is_member = facts_of(body, operand->local)->is_member;
        *operand =
            add_prim(body, out, stmt, PRIM_KEPT, operand->type, OPERANDS(body->chunk, *operand));
        facts_of(body, operand->local)->is_member = is_member;
    }
    VEC_PUSH(body->arena, *out, stmt);
}

void copy_escaping_strings(Body *body) {
    Escapes escapes = {body, ARENA_ARRAY(body->arena, bool, body->unit->local_count), true};
    while (escapes.has_changed) {
        escapes.has_changed = false;
        visit_code(&body->code, spread, &escapes);
    }
    rewrite_code(&body->code, add_copies, &escapes);
}

#include "chunks/invariants.h"

typedef struct {
    Body *body;
    Code *prologue;
    bool *is_invariant; // For each local of the body, by id.
} Rememberer;

static bool has_invariant_operands(const Rememberer *rememberer, const Stmt *stmt) {
    VEC_EACH (operand, stmt->operands) {
        const Local *local = operand->local;
        if (local && facts_of(rememberer->body, local)->is_inner &&
            !rememberer->is_invariant[local->id])
            return false;
    }
    return true;
}

// Anything else is cheap, or is moved by the C compiler.
static bool is_call(const Stmt *stmt) {
    return stmt_is(stmt, PRIM_CALL) || (stmt->op.builtin && !stmt_is(stmt, PRIM_NATIVE)) ||
           stmt->op.method;
}

static void rewrite_stmt(void *context, Stmt *stmt, Code *out) {
    Rememberer *rememberer = context;
    Body *body = rememberer->body;
    bool gives_value =
        stmt->kind == STMT_PRIM && stmt->results.count == 1 && is_rill_value(stmt_local(stmt)->rep);
    bool is_invariant = gives_value && !(stmt_traits(stmt) & TRAIT_READS) &&
                        has_invariant_operands(rememberer, stmt);
    if (is_invariant) rememberer->is_invariant[stmt_local(stmt)->id] = true;
    if (!is_invariant || !is_call(stmt) || stmt_local(stmt)->rep != REP_VALUE) {
        VEC_PUSH(body->arena, *out, stmt);
        return;
    }
    Operand result = stmt->results.items[0],
            memory = local_operand(body, &type_any_or_unset, REP_VALUE, "remembered");
    add_declaration(body, rememberer->prologue, stmt, memory);
    Operand is_known = add_prim(body, out, stmt, PRIM_IS_FOUND, NULL, OPERANDS(memory));
    Code *first_time = &add_stmt(body, out, stmt, STMT_IF, OPERANDS(is_known))->otherwise;
    stmt->results.items[0] = local_operand(body, result.type, REP_VALUE, NULL);
    VEC_PUSH(body->arena, *first_time, stmt);
    add_assignment(body, first_time, stmt, memory, stmt->results.items[0]);
    add_prim(body, out, stmt, PRIM_COPY, NULL,
             OPERANDS((Operand){result.type, NULL, memory.local}));
    VEC_LAST(*out)->results.items[0] = result;
}

void remember_invariant_calls(Body *body, Code *for_row, Code *prologue) {
    Rememberer rememberer = {body, prologue,
                             ARENA_ARRAY(body->arena, bool, body->unit->local_count)};
    rewrite_code(for_row, rewrite_stmt, &rememberer);
}

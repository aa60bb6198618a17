#include "typed/verify.h"

#include "support/assert.h"

#include <string.h>

typedef enum { UNSEEN, FIXED, ASSIGNABLE, OUT_OF_SCOPE } LocalState;

typedef struct {
    Arena *arena;
    const char *stage;
    const Function *function;
    LocalState *locals; // By id.
    VEC(const Local *) in_scope;
    VEC(const Stmt *) blocks;
} Verifier;

static void expect(const Verifier *v, const Stmt *stmt, bool holds, const char *what) {
    if (holds) return;
    Position place = span_position(stmt->site.span);
    const char *c_text = stmt->kind == STMT_PRIM ? prims[stmt->op.prim].c_template : "control";
    INTERNAL_ERROR("after %s: %s (%s, at %u:%u)", v->stage, what, c_text, place.line, place.column);
}

static void define(Verifier *v, const Local *local, LocalState state) {
    ASSERT(v->locals[local->id] == UNSEEN);
    v->locals[local->id] = state;
    if (!local->is_global) VEC_PUSH(v->arena, v->in_scope, local);
}

static void end_scope(Verifier *v, size_t outer_count) {
    while (v->in_scope.count > outer_count) v->locals[VEC_POP(v->in_scope)->id] = OUT_OF_SCOPE;
}

// Whether the operand may be read as that C type, which the emitter does without a check.
static bool converts(const Verifier *v, Operand operand, Rep rep) {
    if (!operand.type->kinds || !v->function->is_optimised) return true;
    switch (rep) {
    case REP_BOOL: return operand.type->kinds & RILL_IS(BOOL);
    case REP_INT: return operand.type->kinds & (RILL_IS(NUMBER) | RILL_IS(BOOL));
    case REP_DOUBLE:
    case REP_TAGGED: return operand.type->kinds & RILL_IS(NUMBER);
    case REP_CHARACTER: return operand.type->kinds & RILL_IS(STRING);
    case REP_VALUE: return !operand.local || is_rill_value(operand.local->rep);
    default: return operand.local && operand.local->rep == rep;
    }
}

static void verify_template(const Verifier *v, const Stmt *stmt) {
    for (const char *c = prims[stmt->op.prim].c_template; (c = strchr(c, '$')); c++) {
        if (c[2] < '0' || c[2] > '9') continue;
        size_t index = (size_t)(c[2] - '0');
        expect(v, stmt, index < stmt->operands.count + (c[1] == '*'), "an operand is missing");
        if (c[1] == '*') continue;
        Operand operand = stmt->operands.items[index];
        Rep rep = rep_of_letter(c[1]);
        if (rep) expect(v, stmt, converts(v, operand, rep), "an operand is of the wrong kind");
        if (strchr("kKcHsng", c[1])) expect(v, stmt, operand.constant, "a setting is no constant");
    }
}

// `given` go into the locals of `wanted`.
static void verify_passing(const Verifier *v, const Stmt *stmt, Operands given, Operands wanted) {
    expect(v, stmt, given.count == wanted.count, "the wrong number of values is passed");
    for (size_t i = 0; i < given.count; i++) {
        expect(v, stmt, converts(v, given.items[i], wanted.items[i].local->rep),
               "a value of the wrong kind is passed");
    }
}

static bool encloses(const Verifier *v, const Stmt *block) {
    for (size_t i = v->blocks.count; i-- > 0;) {
        if (v->blocks.items[i] == block) return true;
    }
    return false;
}

static void verify_code(Verifier *v, const Code *code);

static void verify_scope(Verifier *v, const Code *code, Operands own) {
    size_t outer_count = v->in_scope.count;
    VEC_EACH (local, own) define(v, local->local, FIXED);
    verify_code(v, code);
    end_scope(v, outer_count);
}

static void verify_prim(Verifier *v, const Stmt *stmt) {
    verify_template(v, stmt);
    if (stmt_is(stmt, PRIM_CALL)) {
        verify_passing(v, stmt, stmt->operands, stmt->op.callee->inputs);
        if (stmt->results.count) verify_passing(v, stmt, stmt->results, stmt->op.callee->results);
    }
    VEC_EACH (result, stmt->results) define(v, result->local, FIXED);
}

static void verify_stmt(Verifier *v, const Stmt *stmt) {
    VEC_EACH (operand, stmt->operands) {
        expect(v, stmt, operand->type && !operand->constant != !operand->local, "a bad operand");
        LocalState state = operand->local ? v->locals[operand->local->id] : FIXED;
        VEC_EACH (tool, v->function->borrowed) {
            if (*tool == operand->local) state = FIXED;
        }
        expect(v, stmt, state == FIXED || state == ASSIGNABLE, "a local is read out of its scope");
    }
    switch (stmt->kind) {
    case STMT_PRIM: verify_prim(v, stmt); break;
    case STMT_DECLARE: define(v, stmt_local(stmt), ASSIGNABLE); break;
    case STMT_ASSIGN:
        expect(v, stmt, v->locals[stmt_local(stmt)->id] == ASSIGNABLE, "an undeclared assignment");
        verify_passing(v, stmt, stmt->operands, stmt->results);
        break;
    case STMT_IF:
    case STMT_LOOP:
        verify_scope(v, &stmt->body, stmt->results);
        verify_scope(v, &stmt->otherwise, (Operands){0});
        break;
    case STMT_BLOCK:
        VEC_PUSH(v->arena, v->blocks, stmt);
        verify_code(v, &stmt->body);
        v->blocks.count--;
        break;
    case STMT_GOTO: expect(v, stmt, encloses(v, stmt->target), "a jump into a block"); break;
    case STMT_RETURN: verify_passing(v, stmt, stmt->operands, v->function->results); break;
    }
}

static void verify_code(Verifier *v, const Code *code) {
    VEC_EACH (stmt, *code) verify_stmt(v, *stmt);
}

void verify_unit(Arena *arena, const Unit *unit, const char *stage) {
    if (!is_test_build) return;
    Verifier v = {.arena = arena, .stage = stage};
    v.locals = ARENA_ARRAY(arena, LocalState, unit->local_count);
    VEC_EACH (function, unit->functions) {
        v.function = *function;
        verify_scope(&v, &v.function->body, v.function->inputs);
    }
}

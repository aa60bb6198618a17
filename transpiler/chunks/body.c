#include "chunks/body.h"

#include "specialise/calls/closures.h"

// Facts

Facts *facts_of(Body *body, const Local *local) {
    while (body->facts.count <= local->id) VEC_PUSH(body->arena, body->facts, (Facts){0});
    return &body->facts.items[local->id];
}

// An integer travels as a double, so it has to be one that a double holds.
bool is_passable(Operand operand) {
    if (!operand.local) return true;
    Rep rep = operand.local->rep;
    return rep == REP_INT ? type_is_integer(operand.type) : is_rill_value(rep);
}

static void note_change(Body *body, const Local *local) {
    Facts *facts = facts_of(body, local);
    facts->is_changed = true;
    facts->is_state |= !facts->is_inner;
}

static void note_state(Stmt *stmt, void *context) {
    Body *body = context;
    if (stmt->kind == STMT_ASSIGN) note_change(body, stmt_local(stmt));
    if (stmt_traits(stmt) & TRAIT_MUTATES && stmt->operands.items[0].local)
        note_change(body, stmt->operands.items[0].local);
    bool reads_state = false;
    VEC_EACH (operand, stmt->operands) {
        if (is_passable(*operand)) continue;
        Facts *facts = facts_of(body, operand->local);
        facts->is_state |= !facts->is_inner;
        reads_state |= facts->is_state;
    }
    VEC_EACH (result, stmt->results) {
        if (reads_state && !is_rill_value(result->local->rep))
            facts_of(body, result->local)->is_state = true;
    }
}

void survey_body(Body *body) { visit_code(&body->code, note_state, body); }

// Effects

// Whether the statement calls that operand, if it is a closure.
static bool calls_operand(const Stmt *stmt, size_t index) {
    if (!(stmt_traits(stmt) & TRAIT_CALLS)) return false;
    size_t first = stmt_is(stmt, PRIM_HINTED_BUILTIN) ? 2 : 1;
    if (!stmt->op.builtin) return true;
    return index >= first && builtin_runs_argument(stmt->op.builtin, index - first);
}

// The runtime calls the closures that it is handed, and some that it comes across within values.
static bool may_reach_effects(Body *body, const Stmt *stmt, size_t index) {
    const RillKinds holders = RILL_IS(CLOSURE) | RILL_IS(LIST) | RILL_IS(DICT) | RILL_IS(TUPLE) |
                              RILL_IS(ORDERED) | RILL_IS(ITERATOR) | RILL_IS(STREAM);
    Operand operand = stmt->operands.items[index];
    if (!operand.local || facts_of(body, operand.local)->is_member) return false;
    if (operand.type->kinds & RILL_IS(CLOSURE) && calls_operand(stmt, index)) {
        const Closure *known = operand.type->closure;
        if (known ? known->lambda->effects : body->closures_act) return true;
    }
    return body->unit->program->unknown_closures_act && operand.type->kinds & holders;
}

static bool acts(Body *body, const Stmt *stmt) {
    unsigned traits = stmt_traits(stmt);
    if (traits & (TRAIT_ACTS | TRAIT_WAITS) || stmt_is(stmt, PRIM_FINISH)) return true;
    if (stmt_is(stmt, PRIM_CALL)) return stmt->op.callee->lambda->effects != 0;
    if (!(traits & (TRAIT_CALLS | TRAIT_PEEKS))) return false;
    if (stmt->op.builtin && stmt->op.builtin->effects & (RILL_ACTS | RILL_WAITS)) return true;
    for (size_t i = 0; i < stmt->operands.count; i++) {
        if (may_reach_effects(body, stmt, i)) return true;
    }
    return false;
}

static bool names_state(Body *body, Operands operands) {
    VEC_EACH (operand, operands) {
        if (operand->local && facts_of(body, operand->local)->is_state) return true;
    }
    return false;
}

// A closure reads a cell behind the code's back, so cells are kept in step with everything else.
bool is_ordered(Body *body, const Stmt *stmt) {
    if (stmt->kind == STMT_RETURN || stmt_is(stmt, PRIM_CELL) || stmt_is(stmt, PRIM_STORE))
        return true;
    return names_state(body, stmt->operands) || names_state(body, stmt->results) ||
           acts(body, stmt);
}

// Making code

Operand scalar_operand(Body *body, RillKind kind, double number) {
    return constant_operand(body->arena, kind, number);
}

Operand integer_operand(Body *body, size_t n) {
    return scalar_operand(body, RILL_NUMBER, (double)n);
}

Operand local_operand(Body *body, const Type *type, Rep rep, const char *name) {
    Local *local = new_local(body->arena, body->unit, rep);
    local->name = name;
    facts_of(body, local)->is_inner = true;
    return (Operand){.type = type, .local = local};
}

Stmt *add_stmt(Body *body, Code *code, const Stmt *beside, StmtKind kind, Operands operands) {
    return compose_stmt(&(Composer){body->arena, body->unit, code, beside->site}, kind, operands);
}

Operand add_prim(Body *body, Code *code, const Stmt *beside, Prim prim, const Type *type,
                 Operands operands) {
    const PrimInfo *info = &prims[prim];
    Stmt *stmt = add_stmt(body, code, beside, STMT_PRIM, operands);
    stmt->op.prim = prim;
    stmt->is_observable = info->traits & TRAITS_OBSERVABLE;
    if (info->rep == REP_VOID) return (Operand){0};
    if (!type) type = info->kinds ? type_of_kinds(body->arena, info->kinds) : &type_any;
    VEC_PUSH(body->arena, stmt->results, local_operand(body, type, info->rep, NULL));
    return stmt->results.items[0];
}

void add_goto_if(Body *body, Code *code, const Stmt *beside, Operand condition, Stmt *target) {
    Stmt *choice = add_stmt(body, code, beside, STMT_IF, OPERANDS(condition));
    add_stmt(body, &choice->body, beside, STMT_GOTO, (Operands){0})->target = target;
}

void add_assignment(Body *body, Code *code, const Stmt *beside, Operand to, Operand from) {
    Stmt *assignment = add_stmt(body, code, beside, STMT_ASSIGN, OPERANDS(from));
    VEC_PUSH(body->arena, assignment->results, to);
}

void add_declaration(Body *body, Code *code, const Stmt *beside, Operand local) {
    Stmt *declaration = add_stmt(body, code, beside, STMT_DECLARE, (Operands){0});
    VEC_PUSH(body->arena, declaration->results, local);
}

Operand add_unboxing(Body *body, Code *code, const Stmt *beside, Operand value, const Local *as) {
    if (as->rep == REP_VALUE) {
        value.local->name = as->name;
        return value;
    }
    Operand local = local_operand(body, value.type, as->rep, as->name);
    add_declaration(body, code, beside, local);
    add_assignment(body, code, beside, local, value);
    return local;
}

Stmt *add_loop(Body *body, Code *code, Operands rounds, Local *counter) {
    Stmt *loop = add_stmt(body, code, body->loop, STMT_LOOP, rounds);
    if (!counter) counter = local_operand(body, NULL, REP_INT, NULL).local;
    VEC_PUSH(body->arena, loop->results, (Operand){body->row.type, NULL, counter});
    return loop;
}

void append_code(Body *body, Code *code, Code more) {
    VEC_EACH (stmt, more) VEC_PUSH(body->arena, *code, *stmt);
}

void append_operands(Body *body, Stmt *stmt, Operands more) {
    VEC_EACH (operand, more) VEC_PUSH(body->arena, stmt->operands, *operand);
}

// Copying

Code copy_code(Body *body, Code code, const Local *old, Local *renamed) {
    size_t count = body->unit->local_count;
    Local **locals = ARENA_ARRAY(body->arena, Local *, count);
    locals[old->id] = renamed;
    Code copy = clone_code(body->arena, body->unit, code, locals);
    for (size_t id = 0; id < count; id++) {
        if (locals[id] && id != old->id) facts_of(body, locals[id])->is_inner = true;
    }
    return copy;
}

void rewrite_code(Code *code, Rewrite rewrite, void *context) {
    Code out = {0};
    VEC_EACH (stmt, *code) {
        rewrite_code(&(*stmt)->body, rewrite, context);
        rewrite_code(&(*stmt)->otherwise, rewrite, context);
        rewrite(context, *stmt, &out);
    }
    *code = out;
}

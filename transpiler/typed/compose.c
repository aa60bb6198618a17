#include "typed/compose.h"

Operands copy_operands(Arena *arena, Operands operands) {
    Operands copy = {0};
    VEC_EACH (operand, operands) VEC_PUSH(arena, copy, *operand);
    return copy;
}

Operand number_operand(Arena *arena, double number) {
    return constant_operand(arena, RILL_NUMBER, number);
}

Prim item_prim(const Type *list) {
    const Type *element = type_element(list);
    if (list->kinds == RILL_IS(LIST) && type_is_plain_number(element)) return PRIM_PACKED_ITEM;
    bool may_be_packed = list->kinds != RILL_IS(TUPLE) && element->kinds & RILL_IS(NUMBER);
    return may_be_packed ? PRIM_ITEM : PRIM_BOXED_ITEM;
}

Stmt *compose_stmt(const Composer *c, StmtKind kind, Operands operands) {
    Stmt *stmt = ARENA_NEW(c->arena, Stmt);
    *stmt = (Stmt){.kind = kind, .site = c->site, .operands = copy_operands(c->arena, operands)};
    VEC_PUSH(c->arena, *c->code, stmt);
    return stmt;
}

static Operand add_result(const Composer *c, Stmt *stmt, const Type *type, Rep rep) {
    VEC_PUSH(c->arena, stmt->results, (Operand){type, NULL, new_local(c->arena, c->unit, rep)});
    return VEC_LAST(stmt->results);
}

// A statement without a result is there for what it does, so pruning has to leave it.
Operand compose(const Composer *c, Operation op, const Type *type, Operands operands) {
    const PrimInfo *info = &prims[op.prim];
    Stmt *stmt = compose_stmt(c, STMT_PRIM, operands);
    stmt->op = op;
    stmt->is_observable = info->rep == REP_VOID || info->traits & TRAITS_OBSERVABLE;
    if (info->rep == REP_VOID) return (Operand){0};
    if (!type) type = type_of_kinds(c->arena, info->kinds ? info->kinds : RILL_ANY);
    return add_result(c, stmt, type, info->rep);
}

Operand compose_copy(const Composer *c, Operand value, Rep rep) {
    Operand copy = COMPOSE(c, PRIM_COPY, value.type, value);
    copy.local->rep = rep;
    return copy;
}

Operand compose_declaration(const Composer *c, const Type *type, const char *name) {
    Operand declared =
        add_result(c, compose_stmt(c, STMT_DECLARE, (Operands){0}), type, type_rep(type));
    declared.local->name = name;
    return declared;
}

void compose_assignment(const Composer *c, Operand declared, Operand value) {
    Stmt *assignment = compose_stmt(c, STMT_ASSIGN, OPERANDS(value));
    VEC_PUSH(c->arena, assignment->results, declared);
}

Composer compose_loop(const Composer *c, Operand rounds, Operand *round) {
    Stmt *loop = compose_stmt(c, STMT_LOOP, rounds.type ? OPERANDS(rounds) : (Operands){0});
    *round = add_result(c, loop, type_count(c->arena, false), REP_INT);
    Composer body = *c;
    body.code = &loop->body;
    return body;
}

// Cloning

typedef struct {
    Arena *arena;
    Unit *unit;
    Local **renamed;
    Code old_blocks, new_blocks; // Those around the statement that is being copied.
} Cloner;

static Operands renamed_operands(const Cloner *cloner, Operands operands) {
    Operands copy = copy_operands(cloner->arena, operands);
    VEC_EACH (operand, copy) {
        if (operand->local && cloner->renamed[operand->local->id])
            operand->local = cloner->renamed[operand->local->id];
    }
    return copy;
}

static Code clone_all(Cloner *cloner, Code code) {
    Arena *arena = cloner->arena;
    Code copies = {0};
    VEC_EACH (item, code) {
        Stmt *stmt = *item, *copy = ARENA_NEW(arena, Stmt);
        *copy = *stmt;
        VEC_PUSH(arena, copies, copy);
        for (size_t i = 0; i < stmt->results.count && stmt->kind != STMT_ASSIGN; i++) {
            const Local *old = stmt->results.items[i].local;
            cloner->renamed[old->id] = new_local(arena, cloner->unit, old->rep);
            cloner->renamed[old->id]->name = old->name;
        }
        copy->operands = renamed_operands(cloner, stmt->operands);
        copy->results = renamed_operands(cloner, stmt->results);
        for (size_t i = 0; i < cloner->old_blocks.count; i++) {
            if (stmt->target == cloner->old_blocks.items[i])
                copy->target = cloner->new_blocks.items[i];
        }
        VEC_PUSH(arena, cloner->old_blocks, stmt);
        VEC_PUSH(arena, cloner->new_blocks, copy);
        copy->body = clone_all(cloner, stmt->body);
        copy->otherwise = clone_all(cloner, stmt->otherwise);
        cloner->new_blocks.count = --cloner->old_blocks.count;
    }
    return copies;
}

Code clone_code(Arena *arena, Unit *unit, Code code, Local **renamed) {
    return clone_all(&(Cloner){.arena = arena, .unit = unit, .renamed = renamed}, code);
}

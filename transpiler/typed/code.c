#include "typed/code.h"

Local *new_local(Arena *arena, Unit *unit, Rep rep) {
    Local *local = ARENA_NEW(arena, Local);
    *local = (Local){.id = unit->local_count++, .rep = rep};
    return local;
}

Function *new_function(Arena *arena, Unit *unit, FunctionKind kind, const Lambda *lambda) {
    Function *function = ARENA_NEW(arena, Function);
    *function = (Function){.id = unit->function_count++, .kind = kind, .lambda = lambda};
    return function;
}

Operand constant_operand(Arena *arena, RillKind kind, double number) {
    Constant *constant = ARENA_NEW(arena, Constant);
    *constant = (Constant){.kind = kind, .number = number};
    return (Operand){type_of_constant(arena, constant), constant, NULL};
}

Stmt *new_prim_stmt(Arena *arena, const Stmt *beside, Prim prim, Operand operand) {
    Stmt *stmt = ARENA_NEW(arena, Stmt);
    *stmt = (Stmt){.kind = STMT_PRIM, .site = beside->site, .op = {.prim = prim}};
    if (operand.type) VEC_PUSH(arena, stmt->operands, operand);
    stmt->is_observable = prims[prim].rep == REP_VOID;
    return stmt;
}

void visit_code(const Code *code, void (*visit)(Stmt *stmt, void *context), void *context) {
    VEC_EACH (stmt, *code) {
        visit(*stmt, context);
        visit_code(&(*stmt)->body, visit, context);
        visit_code(&(*stmt)->otherwise, visit, context);
    }
}

void visit_unit(const Unit *unit, void (*visit)(Stmt *stmt, void *context), void *context) {
    VEC_EACH (function, unit->functions) visit_code(&(*function)->body, visit, context);
}

bool any_stmt(const Code *code, bool (*test)(const Stmt *stmt, const void *context),
              const void *context) {
    VEC_EACH (item, *code) {
        const Stmt *stmt = *item;
        if (test(stmt, context) || any_stmt(&stmt->body, test, context) ||
            any_stmt(&stmt->otherwise, test, context))
            return true;
    }
    return false;
}

static bool is_loop(const Stmt *stmt, const void *context) {
    (void)context;
    return stmt->kind == STMT_LOOP;
}

bool has_loop(const Code *code) { return any_stmt(code, is_loop, NULL); }

static bool names_local(Operands operands, const Local *local) {
    VEC_EACH (operand, operands) {
        if (operand->local == local) return true;
    }
    return false;
}

static bool reads(const Stmt *stmt, const void *local) {
    return names_local(stmt->operands, local);
}
static bool sets(const Stmt *stmt, const void *local) { return names_local(stmt->results, local); }

bool stmt_reads(const Stmt *stmt, const Local *local) {
    return any_stmt(&(Code){(Stmt **)&stmt, 1, 0}, reads, local);
}

bool stmt_sets(const Stmt *stmt, const Local *local) {
    return any_stmt(&(Code){(Stmt **)&stmt, 1, 0}, sets, local);
}

static void count_operands(Stmt *stmt, void *context) {
    size_t *uses = context;
    VEC_EACH (operand, stmt->operands) {
        if (operand->local) uses[operand->local->id]++;
    }
}

size_t *count_uses(Arena *arena, const Unit *unit) {
    size_t *uses = ARENA_ARRAY(arena, size_t, unit->local_count);
    visit_unit(unit, count_operands, uses);
    return uses;
}

size_t count_uses_in(const Code *code, const Local *local) {
    size_t count = 0;
    VEC_EACH (stmt, *code) {
        VEC_EACH (operand, (*stmt)->operands) count += operand->local == local;
        count += count_uses_in(&(*stmt)->body, local) + count_uses_in(&(*stmt)->otherwise, local);
    }
    return count;
}

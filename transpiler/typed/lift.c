#include "typed/lift.h"

#include "typed/compose.h"

// A local that a function uses, itself or through its calls, but does not define.
typedef struct {
    Operand outer;
    bool is_assigned;
} Free;

typedef VEC(Free) Frees;

typedef struct {
    Arena *arena;
    Unit *unit;
    const Function **owners; // By local.
    const Type **types;      // By local: what it was defined as.
    Frees *frees;            // By function.
    Function *function;
    Local **renamed; // By local, for the current function.
    bool has_grown;
} Lifter;

static void define(Lifter *l, Operands locals) {
    VEC_EACH (local, locals) {
        l->owners[local->local->id] = l->function;
        l->types[local->local->id] = local->type;
    }
}

static void note_definitions(Stmt *stmt, void *l) {
    if (stmt->kind != STMT_ASSIGN) define(l, stmt->results);
}

static void note_use(Lifter *l, Local *local, bool is_assigned) {
    if (!local || l->owners[local->id] == l->function) return;
    Frees *frees = &l->frees[l->function->id];
    VEC_EACH (known, *frees) {
        if (known->outer.local != local) continue;
        l->has_grown |= is_assigned && !known->is_assigned;
        known->is_assigned |= is_assigned;
        return;
    }
    VEC_PUSH(l->arena, *frees, (Free){{l->types[local->id], NULL, local}, is_assigned});
    l->has_grown = true;
}

static void note_uses(Stmt *stmt, void *context) {
    Lifter *l = context;
    VEC_EACH (operand, stmt->operands) note_use(l, operand->local, false);
    if (stmt->kind == STMT_ASSIGN) note_use(l, stmt_local(stmt), true);
    const Frees *inner = stmt_is(stmt, PRIM_CALL) ? &l->frees[stmt->op.callee->id] : NULL;
    for (size_t i = 0; inner && i < inner->count; i++)
        note_use(l, inner->items[i].outer.local, inner->items[i].is_assigned);
}

static bool is_tool(const Free *free) { return !is_rill_value(free->outer.local->rep); }

static Operand twin_of(const Lifter *l, Operand original) {
    Local *twin = new_local(l->arena, l->unit, original.local->rep);
    twin->name = original.local->name;
    return (Operand){original.type, NULL, twin};
}

// Passes the callee what it needs, and takes back what it has assigned.
static void extend_call(const Lifter *l, Stmt *call, Code *code) {
    const Function *callee = call->op.callee;
    Composer c = {l->arena, l->unit, code, call->site};
    call->operands = copy_operands(l->arena, call->operands);
    call->results = copy_operands(l->arena, call->results);
    // Pruning leaves out a single result that is not used.
    if (call->results.count < callee->results.count)
        VEC_PUSH(l->arena, call->results, twin_of(l, callee->results.items[0]));
    VEC_EACH (free, l->frees[callee->id]) {
        if (is_tool(free)) continue;
        VEC_PUSH(l->arena, call->operands, free->outer);
        if (!free->is_assigned) continue;
        VEC_PUSH(l->arena, call->results, twin_of(l, free->outer));
        compose_assignment(&c, free->outer, VEC_LAST(call->results));
    }
}

static void extend_calls(const Lifter *l, Code *code) {
    Code result = {0};
    VEC_EACH (item, *code) {
        Stmt *stmt = *item;
        VEC_PUSH(l->arena, result, stmt);
        if (stmt_is(stmt, PRIM_CALL) && l->frees[stmt->op.callee->id].count)
            extend_call(l, stmt, &result);
        if (stmt->kind == STMT_RETURN) {
            stmt->operands = copy_operands(l->arena, stmt->operands);
            VEC_EACH (free, l->frees[l->function->id]) {
                if (free->is_assigned) VEC_PUSH(l->arena, stmt->operands, free->outer);
            }
        }
        extend_calls(l, &stmt->body);
        extend_calls(l, &stmt->otherwise);
    }
    *code = result;
}

static void rename_in(const Lifter *l, Operands operands) {
    VEC_EACH (operand, operands) {
        VEC_EACH (free, l->frees[l->function->id]) {
            if (operand->local == free->outer.local && !is_tool(free))
                operand->local = l->renamed[operand->local->id];
        }
    }
}

static void rename_locals(Stmt *stmt, void *l) {
    rename_in(l, stmt->operands);
    rename_in(l, stmt->results);
}

static void receive(Lifter *l, Function *function) {
    function->has_guests = true;
    Code body = {0};
    Composer c = {l->arena, l->unit, &body, function->body.items[0]->site};
    VEC_EACH (free, l->frees[function->id]) {
        if (is_tool(free)) {
            VEC_PUSH(l->arena, function->borrowed, free->outer.local);
            continue;
        }
        Operand own = twin_of(l, free->outer);
        VEC_PUSH(l->arena, function->inputs, own);
        if (free->is_assigned) {
            Operand input = own;
            own = compose_declaration(&c, input.type, input.local->name);
            compose_assignment(&c, own, input);
            VEC_PUSH(l->arena, function->results, twin_of(l, own));
        }
        l->renamed[free->outer.local->id] = own.local;
    }
    visit_code(&function->body, rename_locals, l);
    VEC_EACH (stmt, function->body) VEC_PUSH(l->arena, body, *stmt);
    function->body = body;
}

void lift_free_locals(Arena *arena, Unit *unit) {
    Lifter l = {.arena = arena,
                .unit = unit,
                .owners = ARENA_ARRAY(arena, const Function *, unit->local_count),
                .types = ARENA_ARRAY(arena, const Type *, unit->local_count),
                .frees = ARENA_ARRAY(arena, Frees, unit->function_count),
                .renamed = ARENA_ARRAY(arena, Local *, unit->local_count)};
    VEC_EACH (function, unit->functions) {
        l.function = *function;
        define(&l, l.function->inputs);
        visit_code(&l.function->body, note_definitions, &l);
    }
    do {
        l.has_grown = false;
        VEC_EACH (function, unit->functions)
            visit_code(&(l.function = *function)->body, note_uses, &l);
    } while (l.has_grown);
    VEC_EACH (function, unit->functions) extend_calls(&l, &(l.function = *function)->body);
    VEC_EACH (function, unit->functions) {
        if (l.frees[(*function)->id].count) receive(&l, l.function = *function);
    }
}

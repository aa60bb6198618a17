// prune.c: finds the code that matters.
//
// This is what keeps a dict or a closure off the heap: its parts are used directly wherever they
// are known, and the allocation stays only if something else needs it.
#include "typed/code.h"

typedef struct {
    Arena *arena;
    Unit *unit;
    EntryMaker make_entry;
    void *context;
    Code statements; // Live, and yet to be looked at.
    VEC(Local *) locals;
    Code closures; // Live, and so far without an entry.
} Pruner;

static void keep(Pruner *pruner, Stmt *stmt) {
    if (!stmt || stmt->is_live) return;
    stmt->is_live = true;
    VEC_PUSH(pruner->arena, pruner->statements, stmt);
}

static void keep_value(Pruner *pruner, const Value *value) {
    Local *local = value->local;
    if (!local) return;
    local->uses++;
    if (local->is_live) return;
    local->is_live = true;
    VEC_PUSH(pruner->arena, pruner->locals, local);
}

static Local *written_by(const Stmt *stmt) {
    bool mutates = stmt->kind == STMT_PRIM && prims[stmt->prim].traits & TRAIT_MUTATES;
    if (mutates) return stmt->operands.items[0]->local;
    return stmt->kind == STMT_LOOP ? NULL : stmt->local;
}

static void index_code(Pruner *pruner, const Code *code, Stmt *parent) {
    VEC_EACH (item, *code) {
        Stmt *stmt = *item;
        stmt->parent = parent;
        Local *written = written_by(stmt);
        if (written) VEC_PUSH(pruner->arena, written->writers, stmt);
        if (stmt->kind == STMT_GOTO) VEC_PUSH(pruner->arena, stmt->target->gotos, stmt);
        if (stmt->is_observable || stmt->kind == STMT_RETURN) keep(pruner, stmt);
        index_code(pruner, &stmt->body, stmt);
        index_code(pruner, &stmt->otherwise, stmt);
    }
}

static void keep_function(Pruner *pruner, Function *function) {
    if (function->is_live) return;
    function->is_live = true;
    VEC_PUSH(pruner->arena, pruner->unit->functions, function);
    index_code(pruner, &function->body, NULL);
}

// An argument is needed only if the callee turns out to use it.
static void keep_call(Pruner *pruner, const Stmt *call) {
    keep_function(pruner, call->callee);
    for (size_t i = 0; i < call->operands.count; i++) {
        Local *input = call->callee->inputs.items[i]->local;
        if (!input) continue;
        if (input->is_live) {
            keep_value(pruner, call->operands.items[i]);
        } else {
            VEC_PUSH(pruner->arena, input->supplied, call->operands.items[i]);
        }
    }
}

static void keep_needs_of(Pruner *pruner, Stmt *stmt) {
    keep(pruner, stmt->parent);
    VEC_EACH (jump, stmt->gotos) keep(pruner, *jump);
    if (stmt->kind == STMT_PRIM && stmt->prim == PRIM_CALL) {
        keep_call(pruner, stmt);
        return;
    }
    VEC_EACH (operand, stmt->operands) keep_value(pruner, *operand);
    if (stmt->closure) VEC_PUSH(pruner->arena, pruner->closures, stmt);
}

// Whether any was made. An entry's own code can show that another closure needs one.
static bool make_entries(Pruner *pruner) {
    size_t waiting = 0, count = pruner->closures.count;
    for (size_t i = 0; i < count; i++) {
        Stmt *closure = pruner->closures.items[i];
        closure->callee = pruner->make_entry(pruner->context, closure);
        if (closure->callee) {
            keep_function(pruner, closure->callee);
        } else {
            pruner->closures.items[waiting++] = closure;
        }
    }
    pruner->closures.count = waiting;
    return waiting < count;
}

static void keep_all_needed(Pruner *pruner) {
    while (pruner->statements.count || pruner->locals.count) {
        if (pruner->statements.count) {
            keep_needs_of(pruner, VEC_POP(pruner->statements));
            continue;
        }
        const Local *local = VEC_POP(pruner->locals);
        VEC_EACH (writer, local->writers) keep(pruner, *writer);
        VEC_EACH (argument, local->supplied) keep_value(pruner, *argument);
    }
}

void prune(Arena *arena, Unit *unit, Function *main, EntryMaker make_entry, void *context) {
    Pruner pruner = {.arena = arena, .unit = unit, .make_entry = make_entry, .context = context};
    keep_function(&pruner, main);
    do keep_all_needed(&pruner);
    while (make_entries(&pruner));
}

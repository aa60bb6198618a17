// prune.c: marks what observable statements need, then sweeps away the rest.
#include "typed/prune.h"

typedef struct Mark Mark;
typedef VEC(Mark *) Marks;

// One for each statement, in a tree of the same form.
struct Mark {
    Stmt *stmt;
    bool is_live;
    Mark *parent;
    Marks body, otherwise;
    Marks gotos; // Of a block: the jumps that leave it.
};

typedef struct {
    bool is_live;
    Marks writers;     // The statements that set or change it.
    Operands supplied; // Of a function's input: what the live calls so far pass for it.
} LocalMark;

typedef struct {
    bool is_live;
    Marks body;
} FunctionMark;

typedef struct {
    Arena *arena;
    Unit *unit;
    VEC(LocalMark *) locals;       // By id. Making an entry adds locals and functions.
    VEC(FunctionMark *) functions; // By id.
    Marks due;                     // Live statements that are yet to be looked at.
    VEC(LocalMark *) due_locals;
    Code closures; // Live, and so far without an entry.
} Pruner;

static LocalMark *mark_of(Pruner *pruner, const Local *local) {
    while (pruner->locals.count <= local->id) VEC_PUSH(pruner->arena, pruner->locals, NULL);
    LocalMark **mark = &pruner->locals.items[local->id];
    return *mark ? *mark : (*mark = ARENA_NEW(pruner->arena, LocalMark));
}

static FunctionMark *mark_of_function(Pruner *pruner, const Function *function) {
    while (pruner->functions.count <= function->id)
        VEC_PUSH(pruner->arena, pruner->functions, ARENA_NEW(pruner->arena, FunctionMark));
    return pruner->functions.items[function->id];
}

// Marking

static void keep(Pruner *pruner, Mark *mark) {
    if (!mark || mark->is_live) return;
    mark->is_live = true;
    VEC_PUSH(pruner->arena, pruner->due, mark);
}

static void keep_operand(Pruner *pruner, Operand operand) {
    LocalMark *mark = operand.local ? mark_of(pruner, operand.local) : NULL;
    if (!mark || mark->is_live) return;
    mark->is_live = true;
    VEC_PUSH(pruner->arena, pruner->due_locals, mark);
}

static void note_writer(Pruner *pruner, Operand written, Mark *mark) {
    if (!written.local) return;
    LocalMark *local = mark_of(pruner, written.local);
    VEC_PUSH(pruner->arena, local->writers, mark);
    if (local->is_live) keep(pruner, mark); // It belongs to a caller: see lift.h.
}

static void note_goto(Pruner *pruner, Mark *jump) {
    Mark *block = jump->parent;
    while (block->stmt != jump->stmt->target) block = block->parent;
    VEC_PUSH(pruner->arena, block->gotos, jump);
}

static Marks index_code(Pruner *pruner, const Code *code, Mark *parent) {
    Marks marks = {ARENA_ARRAY(pruner->arena, Mark *, code->count), code->count, code->count};
    for (size_t i = 0; i < code->count; i++) {
        Stmt *stmt = code->items[i];
        Mark *mark = marks.items[i] = ARENA_NEW(pruner->arena, Mark);
        *mark = (Mark){.stmt = stmt, .parent = parent};
        if (stmt->kind != STMT_LOOP)
            VEC_EACH (result, stmt->results) note_writer(pruner, *result, mark);
        if (stmt_traits(stmt) & TRAIT_MUTATES) note_writer(pruner, stmt->operands.items[0], mark);
        if (stmt->kind == STMT_GOTO) note_goto(pruner, mark);
        bool accompanies_function = !parent && stmt_traits(stmt) & TRAIT_ACCOMPANIES;
        if (stmt->is_observable || stmt->kind == STMT_RETURN || accompanies_function)
            keep(pruner, mark);
        mark->body = index_code(pruner, &stmt->body, mark);
        mark->otherwise = index_code(pruner, &stmt->otherwise, mark);
    }
    return marks;
}

static void keep_function(Pruner *pruner, Function *function) {
    FunctionMark *mark = mark_of_function(pruner, function);
    if (mark->is_live) return;
    mark->is_live = true;
    VEC_PUSH(pruner->arena, pruner->unit->functions, function);
    mark->body = index_code(pruner, &function->body, NULL);
}

// An argument is needed only if the callee turns out to use it.
static void keep_arguments(Pruner *pruner, const Stmt *call) {
    for (size_t i = 0; i < call->operands.count; i++) {
        LocalMark *input = mark_of(pruner, call->op.callee->inputs.items[i].local);
        if (input->is_live) {
            keep_operand(pruner, call->operands.items[i]);
        } else {
            VEC_PUSH(pruner->arena, input->supplied, call->operands.items[i]);
        }
    }
}

static void keep_needs_of(Pruner *pruner, const Mark *mark) {
    Stmt *stmt = mark->stmt;
    keep(pruner, mark->parent);
    VEC_EACH (jump, mark->gotos) keep(pruner, *jump);
    VEC_EACH (inner, mark->body) {
        if (stmt_traits((*inner)->stmt) & TRAIT_ACCOMPANIES) keep(pruner, *inner);
    }
    if (stmt->op.callee) keep_function(pruner, stmt->op.callee);
    if (stmt_is(stmt, PRIM_CALL)) {
        keep_arguments(pruner, stmt);
        return;
    }
    if (stmt_is(stmt, PRIM_FILLER_ROOM)) return; // See `sweep_stmt`.
    VEC_EACH (operand, stmt->operands) keep_operand(pruner, *operand);
    if (stmt_is(stmt, PRIM_CLOSURE) && !stmt->op.callee)
        VEC_PUSH(pruner->arena, pruner->closures, stmt);
}

static void keep_all_needed(Pruner *pruner) {
    while (pruner->due.count || pruner->due_locals.count) {
        if (pruner->due.count) {
            keep_needs_of(pruner, VEC_POP(pruner->due));
            continue;
        }
        const LocalMark *local = VEC_POP(pruner->due_locals);
        VEC_EACH (writer, local->writers) keep(pruner, *writer);
        VEC_EACH (argument, local->supplied) keep_operand(pruner, *argument);
    }
}

// Whether any was made. An entry's own code can show that another closure needs one.
static bool make_entries(Pruner *pruner, EntryMaker make_entry, void *context) {
    size_t waiting = 0, count = pruner->closures.count;
    for (size_t i = 0; i < count; i++) {
        Stmt *closure = pruner->closures.items[i];
        closure->op.callee = make_entry(context, closure);
        if (closure->op.callee) {
            keep_function(pruner, closure->op.callee);
        } else {
            pruner->closures.items[waiting++] = closure;
        }
    }
    pruner->closures.count = waiting;
    return waiting < count;
}

// Sweeping

// Those of `operands` whose place among a function's inputs is used.
static Operands for_live_inputs(Pruner *pruner, const Function *function, Operands operands) {
    Operands kept = {0};
    for (size_t i = 0; i < operands.count; i++) {
        if (mark_of(pruner, function->inputs.items[i].local)->is_live)
            VEC_PUSH(pruner->arena, kept, operands.items[i]);
    }
    return kept;
}

static void sweep_into(Pruner *pruner, Marks marks, Code *code);

static void sweep_stmt(Pruner *pruner, const Mark *mark) {
    Stmt *stmt = mark->stmt;
    stmt->body = stmt->otherwise = (Code){0};
    sweep_into(pruner, mark->body, &stmt->body);
    sweep_into(pruner, mark->otherwise, &stmt->otherwise);
    if (stmt_is(stmt, PRIM_CALL))
        stmt->operands = for_live_inputs(pruner, stmt->op.callee, stmt->operands);
    // A list that is not made sets no limit to its loop.
    if (stmt_is(stmt, PRIM_FILLER_ROOM) &&
        !mark_of(pruner, stmt->operands.items[0].local)->is_live) {
        stmt->op.prim = PRIM_COPY;
        stmt->operands.items[0] = constant_operand(pruner->arena, RILL_NUMBER, RILL_NO_CEILING);
    }
    bool has_one_result = stmt->kind == STMT_PRIM && stmt->results.count == 1;
    if (has_one_result && !mark_of(pruner, stmt_local(stmt))->is_live) stmt->results.count = 0;
}

static void sweep_into(Pruner *pruner, Marks marks, Code *code) {
    VEC_EACH (item, marks) {
        const Mark *mark = *item;
        if (!mark->is_live) continue;
        if (mark->stmt->kind == STMT_BLOCK && !mark->gotos.count) {
            sweep_into(pruner, mark->body, code);
        } else {
            sweep_stmt(pruner, mark);
            VEC_PUSH(pruner->arena, *code, mark->stmt);
        }
    }
}

void prune(Arena *arena, Unit *unit, EntryMaker make_entry, void *context) {
    Pruner pruner = {.arena = arena, .unit = unit};
    Function *main = unit->functions.items[0];
    unit->functions.count = 0;
    keep_function(&pruner, main);
    do keep_all_needed(&pruner);
    while (make_entry && make_entries(&pruner, make_entry, context));

    VEC_EACH (function, unit->functions) {
        (*function)->body = (Code){0};
        sweep_into(&pruner, mark_of_function(&pruner, *function)->body, &(*function)->body);
    }
    // Only now, since the calls were cut by the inputs as they stood.
    VEC_EACH (item, unit->functions) {
        Function *function = *item;
        if (function->kind == FUNCTION_DIRECT)
            function->inputs = for_live_inputs(&pruner, function, function->inputs);
    }
}

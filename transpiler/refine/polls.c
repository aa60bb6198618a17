// polls.c: leaves out the polls that no interruption can reach.
//
// Each loop starts with a poll, so that a timeout, a signal or the halt of another thread can stop
// it. A poll is cheap, but the C compiler must assume that it changes all of memory.
//
// Until the script has had an effect, it has no output to flush and no stream to dispose of, so a
// signal may simply end it. The script therefore starts to watch for signals only then, and the
// loops before that point need no polls.
#include "refine/refine.h"

typedef struct {
    const Unit *unit;
    bool *acts, *is_polled; // By function.
    bool closures_act;      // Whether one that the runtime calls may.
} Poller;

static bool acts(const Stmt *stmt, const void *context) {
    const Poller *poller = context;
    unsigned traits = stmt_traits(stmt);
    if (stmt_is(stmt, PRIM_CALL)) return poller->acts[stmt->op.callee->id];
    if (stmt_is(stmt, PRIM_FINISH) || traits & (TRAIT_ACTS | TRAIT_WAITS)) return true;
    if (stmt->op.builtin && stmt->op.builtin->effects & (RILL_ACTS | RILL_WAITS)) return true;
    return traits & (TRAIT_CALLS | TRAIT_PEEKS) && poller->closures_act;
}

static void find_acting_functions(Poller *poller) {
    for (bool has_changed = true; has_changed;) {
        has_changed = false;
        for (size_t i = poller->unit->functions.count; i-- > 1;) {
            const Function *function = poller->unit->functions.items[i];
            if (poller->acts[function->id] || !any_stmt(&function->body, acts, poller)) continue;
            poller->acts[function->id] = has_changed = true;
            poller->closures_act |= function->kind != FUNCTION_DIRECT;
        }
    }
}

static void keep_polls_of_callees(Stmt *stmt, void *context) {
    Poller *poller = context;
    const Function *callee = stmt->op.callee;
    if (!callee || poller->is_polled[callee->id]) return;
    poller->is_polled[callee->id] = true;
    visit_code(&callee->body, keep_polls_of_callees, poller);
}

static void drop_poll(Stmt *stmt, void *context) {
    (void)context;
    size_t kept = 0;
    VEC_EACH (inner, stmt->body) {
        if (!stmt_is(*inner, PRIM_POLL)) stmt->body.items[kept++] = *inner;
    }
    stmt->body.count = kept;
}

static bool may_take_long(const Stmt *stmt, const void *context) {
    (void)context;
    return stmt->kind == STMT_LOOP || stmt->op.builtin || stmt->op.method ||
           stmt_traits(stmt) & (TRAIT_CALLS | TRAIT_PEEKS | TRAIT_ACTS | TRAIT_WAITS);
}

// A simple loop over a list or a string goes through memory as quickly as a copy would. Only a
// `timeout` has to be more punctual than that.
static void drop_poll_if_short(Stmt *loop, void *context) {
    enum { FEW_ROUNDS = 256 };
    const Program *program = context;
    if (loop->kind != STMT_LOOP || has_loop(&loop->body)) return;
    const Type *rounds = loop->operands.count ? loop->operands.items[0].type : &type_any;
    int64_t most = type_is_integer(rounds) ? rounds->high : INT64_MAX;
    bool is_quick = !program->has_timeouts && !any_stmt(&loop->body, may_take_long, NULL) &&
                    loop->is_over_memory;
    if (most <= FEW_ROUNDS || is_quick) drop_poll(loop, NULL);
}

// How many of its statements come before the first that may act.
static size_t quiet_start(const Poller *poller, const Code *script) {
    size_t count = 0;
    while (count < script->count && !any_stmt(&(Code){&script->items[count], 1, 0}, acts, poller))
        count++;
    return count;
}

void drop_polls(Arena *arena, Unit *unit) {
    Poller poller = {unit, ARENA_ARRAY(arena, bool, unit->function_count),
                     ARENA_ARRAY(arena, bool, unit->function_count),
                     unit->program->unknown_closures_act};
    visit_unit(unit, drop_poll_if_short, (void *)unit->program);
    find_acting_functions(&poller);
    Code *script = &unit->functions.items[0]->body;
    size_t quiet = quiet_start(&poller, script);
    Code rest = {script->items + quiet, script->count - quiet, 0};
    visit_code(&rest, keep_polls_of_callees, &poller);
    // Whatever the runtime calls may run on a worker thread.
    for (size_t i = 1; i < unit->functions.count; i++) {
        const Function *function = unit->functions.items[i];
        if (function->kind == FUNCTION_DIRECT) continue;
        poller.is_polled[function->id] = true;
        visit_code(&function->body, keep_polls_of_callees, &poller);
    }
    for (size_t i = 1; i < unit->functions.count; i++) {
        const Function *function = unit->functions.items[i];
        if (!poller.is_polled[function->id]) visit_code(&function->body, drop_poll, NULL);
    }
    visit_code(&(Code){script->items, quiet, 0}, drop_poll, NULL);

    unit->watches_signals = true;
    if (!rest.count) return;
    Code watched = {0};
    for (size_t i = 0; i < script->count; i++) {
        if (i == quiet)
            VEC_PUSH(arena, watched,
                     new_prim_stmt(arena, rest.items[0], PRIM_WATCH_SIGNALS, (Operand){0}));
        VEC_PUSH(arena, watched, script->items[i]);
    }
    *script = watched;
}

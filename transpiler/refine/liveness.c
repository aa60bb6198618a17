// liveness.c: walks the code backwards with a set of locals, until the sets at loops stop growing.
#include "refine/liveness.h"

#include <string.h>

typedef uint64_t *Set;

// A block that the walk is inside, and what is live after it.
typedef struct Exit {
    const Stmt *block;
    Set live;
    const struct Exit *outer;
    // If an `if` on a local comes next, as after a `guard`: that, and what its second branch needs.
    const Local *flag;
    Set unless_flag;
} Exit;

struct Liveness {
    Arena *arena;
    LivenessClient client;
    size_t *numbers; // By id: the place of a watched local in `watched`, plus one.
    VEC(const Local *) watched;
    size_t words;
    Set live;
    VEC(Set) loops; // What is live at the start of each loop's body, in the order of the walk.
    size_t loops_seen;
    VEC(Set) spare;
    bool has_grown, is_last_walk;
};

static void watch(Liveness *liveness, Operands locals) {
    VEC_EACH (operand, locals) {
        const Local *local = operand->local;
        if (liveness->numbers[local->id]) continue;
        if (!liveness->client.is_watched(liveness->client.context, local)) continue;
        VEC_PUSH(liveness->arena, liveness->watched, local);
        liveness->numbers[local->id] = liveness->watched.count;
    }
}

static void watch_results(Stmt *stmt, void *liveness) { watch(liveness, stmt->results); }

bool is_live(const Liveness *liveness, const Local *local) {
    size_t number = liveness->numbers[local->id];
    return number && liveness->live[(number - 1) / 64] >> (number - 1) % 64 & 1;
}

void for_each_live(const Liveness *liveness, void (*each)(void *context, const Local *local)) {
    VEC_EACH (local, liveness->watched) {
        if (is_live(liveness, *local)) each(liveness->client.context, *local);
    }
}

static void set_live(Liveness *liveness, const Local *local, bool is_live) {
    size_t number = local ? liveness->numbers[local->id] : 0;
    if (!number) return;
    uint64_t *word = &liveness->live[(number - 1) / 64], bit = UINT64_C(1) << (number - 1) % 64;
    *word = is_live ? *word | bit : *word & ~bit;
}

static void copy_set(const Liveness *liveness, Set to, Set from) {
    memcpy(to, from, liveness->words * sizeof *to);
}

// Whether `to` grew.
static bool add_set(const Liveness *liveness, Set to, Set from) {
    uint64_t added = 0;
    for (size_t i = 0; i < liveness->words; i++) {
        added |= from[i] & ~to[i];
        to[i] |= from[i];
    }
    return added;
}

// A copy of what is live now. Give it back to `spare`.
static Set save(Liveness *liveness) {
    Set set = liveness->spare.count ? VEC_POP(liveness->spare)
                                    : ARENA_ARRAY(liveness->arena, uint64_t, liveness->words);
    copy_set(liveness, set, liveness->live);
    return set;
}

static void walk_code(Liveness *liveness, const Code *code, const Exit *exits);

// Gives what is live at the start of the second branch, as `save` does.
static Set walk_if(Liveness *liveness, const Stmt *choice, const Exit *exits) {
    Set after = save(liveness);
    walk_code(liveness, &choice->body, exits);
    Set first = liveness->live;
    liveness->live = after;
    walk_code(liveness, &choice->otherwise, exits);
    Set second = liveness->live;
    add_set(liveness, liveness->live = first, second);
    return second;
}

// A loop without a count is left only by a jump.
static void walk_loop(Liveness *liveness, const Stmt *loop, const Exit *exits) {
    if (liveness->loops_seen == liveness->loops.count) {
        VEC_PUSH(liveness->arena, liveness->loops,
                 ARENA_ARRAY(liveness->arena, uint64_t, liveness->words));
    }
    Set at_start = liveness->loops.items[liveness->loops_seen++];
    if (loop->operands.count) add_set(liveness, at_start, liveness->live);
    copy_set(liveness, liveness->live, at_start);
    walk_code(liveness, &loop->body, exits);
    liveness->has_grown |= add_set(liveness, at_start, liveness->live);
    copy_set(liveness, liveness->live, at_start);
}

static void walk_simple(Liveness *liveness, Stmt *stmt) {
    if (stmt->kind == STMT_RETURN || stmt_traits(stmt) & TRAIT_ENDS)
        memset(liveness->live, 0, liveness->words * sizeof *liveness->live);
    if (liveness->is_last_walk) liveness->client.visit(liveness->client.context, stmt, liveness);
    VEC_EACH (result, stmt->results) set_live(liveness, result->local, false);
    for (size_t i = 0; i < stmt->operands.count; i++) {
        if (liveness->client.reads(stmt, i))
            set_live(liveness, stmt->operands.items[i].local, true);
    }
}

static bool clears(const Stmt *stmt, const Local *flag) {
    if (!flag || stmt->kind != STMT_ASSIGN || stmt_local(stmt) != flag) return false;
    return stmt->operands.items[0].constant && !stmt->operands.items[0].constant->number;
}

// A guard's body that has succeeded does not go on to the fallback, which may read an old version.
static void walk_goto(Liveness *liveness, const Code *code, size_t position, const Exit *exit) {
    while (exit->block != code->items[position]->target) exit = exit->outer;
    bool is_cleared = position > 0 && clears(code->items[position - 1], exit->flag);
    copy_set(liveness, liveness->live, is_cleared ? exit->unless_flag : exit->live);
}

// The local that the code tests before it does anything else; or NULL.
typedef struct {
    const Local *flag;
    Set unless_flag;
} Test;

static void forget_test(Liveness *liveness, Test *test) {
    if (test->unless_flag) VEC_PUSH(liveness->arena, liveness->spare, test->unless_flag);
    *test = (Test){0};
}

static void walk_code(Liveness *liveness, const Code *code, const Exit *exits) {
    Test next = {0};
    for (size_t i = code->count; i-- > 0;) {
        Stmt *stmt = code->items[i];
        Test test = {0};
        if (stmt->kind == STMT_IF) {
            test = (Test){stmt->operands.items[0].local, walk_if(liveness, stmt, exits)};
        } else if (stmt->kind == STMT_LOOP) {
            walk_loop(liveness, stmt, exits);
        } else if (stmt->kind == STMT_BLOCK) {
            Exit exit = {stmt, save(liveness), exits, next.flag, next.unless_flag};
            walk_code(liveness, &stmt->body, &exit);
            VEC_PUSH(liveness->arena, liveness->spare, exit.live);
        } else if (stmt->kind == STMT_GOTO) {
            walk_goto(liveness, code, i, exits);
        } else {
            walk_simple(liveness, stmt);
        }
        if (stmt->kind == STMT_DECLARE && stmt_local(stmt) != next.flag) continue;
        forget_test(liveness, &next);
        next = test;
    }
    forget_test(liveness, &next);
}

static void walk_function(Liveness *liveness, const Function *function) {
    liveness->has_grown = false;
    liveness->loops_seen = 0;
    memset(liveness->live, 0, liveness->words * sizeof *liveness->live);
    walk_code(liveness, &function->body, NULL);
}

void walk_liveness(Arena *arena, const Function *function, size_t *numbers, LivenessClient client) {
    Liveness liveness = {.arena = arena, .client = client, .numbers = numbers};
    watch(&liveness, function->inputs);
    visit_code(&function->body, watch_results, &liveness);
    if (!liveness.watched.count) return;
    liveness.words = (liveness.watched.count + 63) / 64;
    liveness.live = ARENA_ARRAY(arena, uint64_t, liveness.words);
    do walk_function(&liveness, function);
    while (liveness.has_grown);
    liveness.is_last_walk = true;
    walk_function(&liveness, function);
}

// globals.c: holds what a closure captures in a static variable, if the closure is made only once.
//
// Most functions are closures that the script makes at its top level. Their code then reads
// `$weights` or `$n` as C would read a global, so a call need not pass the closure, a number keeps
// its C type, and later passes can follow a list into the function.
#include "refine/refine.h"
#include "typed/compose.h"
#include "typed/prune.h"

// A statement of the script that makes a closure, outside any loop.
typedef struct {
    Stmt *stmt;
    Local **globals; // By capture; NULL for one that nothing reads.
} Making;

typedef struct {
    VEC(Making) makings;
    bool is_read_as_closure; // Some code still loads captures from a closure of this lambda.
} Uses;

typedef struct {
    Arena *arena;
    Unit *unit;
    Uses *lambdas; // By id.
} Publisher;

static void find_makings(Publisher *p, const Code *code) {
    VEC_EACH (item, *code) {
        Stmt *stmt = *item;
        if (stmt_is(stmt, PRIM_CLOSURE)) {
            Making making = {stmt, ARENA_ARRAY(p->arena, Local *, stmt->operands.count)};
            VEC_PUSH(p->arena, p->lambdas[stmt->op.lambda->id].makings, making);
        }
        if (stmt->kind == STMT_LOOP) continue;
        find_makings(p, &stmt->body);
        find_makings(p, &stmt->otherwise);
    }
}

// Of the closure that the statement makes or reads; or NULL.
static Making *making_of(const Publisher *p, const Stmt *stmt) {
    VEC_EACH (making, p->lambdas[stmt->op.lambda->id].makings) {
        if (making->stmt->op.closure == stmt->op.closure) return making;
    }
    return NULL;
}

static void read_global(Stmt *stmt, void *context) {
    Publisher *p = context;
    if (!stmt_is(stmt, PRIM_CAPTURED)) return;
    Making *making = making_of(p, stmt);
    if (!making) {
        p->lambdas[stmt->op.lambda->id].is_read_as_closure = true;
        return;
    }
    size_t index = (size_t)stmt->operands.items[1].constant->number;
    const Type *type = making->stmt->operands.items[index].type;
    Local **global = &making->globals[index];
    if (!*global) {
        *global = new_local(p->arena, p->unit, type_rep(type));
        (*global)->name = stmt->op.lambda->captures.items[index]->name;
        (*global)->is_global = true;
    }
    stmt->op = (Operation){.prim = PRIM_GLOBAL};
    stmt->operands = copy_operands(p->arena, OPERANDS({type, NULL, *global}));
    stmt_local(stmt)->rep = (*global)->rep;
}

// The runtime looks at captures only to compare closures, which takes one that escapes.
static void publish(Publisher *p, const Making *making, Code *code) {
    Stmt *made = making->stmt;
    const Lambda *lambda = made->op.lambda;
    bool needs_captures = lambda->escapes || p->lambdas[lambda->id].is_read_as_closure;
    Composer c = {p->arena, p->unit, code, made->site};
    for (size_t i = 0; i < made->operands.count; i++) {
        Operand *capture = &made->operands.items[i];
        if (making->globals[i]) {
            COMPOSE(&c, PRIM_PUBLISH, capture->type, *capture);
            VEC_LAST(*code)->results.items[0].local = making->globals[i];
        }
        if (!needs_captures) *capture = constant_operand(p->arena, RILL_UNSET, 0);
    }
}

static void publish_in(Publisher *p, Code *code) {
    Code result = {0};
    VEC_EACH (item, *code) {
        Stmt *stmt = *item;
        const Making *making = stmt_is(stmt, PRIM_CLOSURE) ? making_of(p, stmt) : NULL;
        if (making && making->stmt == stmt) publish(p, making, &result);
        VEC_PUSH(p->arena, result, stmt);
        publish_in(p, &stmt->body);
        publish_in(p, &stmt->otherwise);
    }
    *code = result;
}

void make_globals(Arena *arena, Unit *unit) {
    Publisher p = {arena, unit, ARENA_ARRAY(arena, Uses, unit->program->lambdas.count)};
    Code *script = &unit->functions.items[0]->body;
    find_makings(&p, script);
    visit_unit(unit, read_global, &p);
    publish_in(&p, script);
    prune(arena, unit, NULL, NULL);
}

// retracting.c: takes an appended element off again, once nothing needs the longer list.
//
// A search tries each move as `$solve(list[...$path, $move])`. The first move takes the room behind
// the path, so every later one would have to copy it. If the longer list is only read, or appended
// to in its turn, the room can be given back after the call, and the path is a stack as it is in C.
#include "refine/refine.h"
#include "refine/sources.h"
#include "typed/compose.h"

typedef struct {
    Composer c;
    const Sources *sources;
    bool *is_retained; // By local: its list may be in use after the local is.
    bool *is_lent;     // By local: it is an argument of a call.
    VEC(size_t) due;
} Retractor;

static void retain(Retractor *r, Operand operand) {
    if (!operand.local || r->is_retained[operand.local->id]) return;
    r->is_retained[operand.local->id] = true;
    VEC_PUSH(r->c.arena, r->due, operand.local->id);
}

// Whatever is appended to a list lies in its way, so that keeps its room from being given back.
static void note_uses(Stmt *stmt, void *context) {
    Retractor *r = context;
    for (size_t i = 0; i < stmt->operands.count; i++) {
        Operand operand = stmt->operands.items[i];
        if (operand.local && stmt_is(stmt, PRIM_CALL)) r->is_lent[operand.local->id] = true;
        bool is_harmless = stmt_is(stmt, PRIM_CALL) || stmt_is(stmt, PRIM_SHARE) ||
                           only_looks_at(stmt, i) || (i == 0 && stmt_is(stmt, PRIM_APPEND));
        if (!is_harmless) retain(r, operand);
    }
}

static bool can_retract(const Retractor *r, const Stmt *stmt) {
    if (!stmt_is(stmt, PRIM_APPEND) || !stmt->operands.items[0].local) return false;
    size_t longer = stmt_local(stmt)->id;
    return r->is_lent[longer] && !r->is_retained[longer];
}

static size_t last_reader(const Code *code, size_t position) {
    size_t last = code->count - 1;
    while (last > position && !stmt_reads(code->items[last], stmt_local(code->items[position])))
        last--;
    return last;
}

// A block opens no scope, so what is made in one may be read after it.
static bool has_every_use(const Code *code, const Local *local, const size_t *uses) {
    return count_uses_in(code, local) == uses[local->id];
}

static void retract_in(Retractor *r, Code *code, const size_t *uses) {
    Code old = *code, *later = ARENA_ARRAY(r->c.arena, Code, old.count);
    *code = (Code){0};
    for (size_t i = 0; i < old.count; i++) {
        Stmt *stmt = old.items[i];
        Composer c = {r->c.arena, r->c.unit, code, stmt->site};
        size_t last = can_retract(r, stmt) && has_every_use(&old, stmt_local(stmt), uses)
                          ? last_reader(&old, i)
                          : i;
        if (last > i) {
            // The callee could do anything to a sole list, and leave it looking untouched.
            Operand shorter = compose_copy(&c, stmt->operands.items[0], REP_VALUE);
            COMPOSE(&c, PRIM_SHARE, NULL, shorter);
            c.code = &later[last];
            COMPOSE(&c, PRIM_RETRACT, NULL, stmt->results.items[0], shorter);
        }
        VEC_PUSH(c.arena, *code, stmt);
        while (later[i].count) VEC_PUSH(c.arena, *code, VEC_POP(later[i]));
        retract_in(r, &stmt->body, uses);
        retract_in(r, &stmt->otherwise, uses);
    }
}

void retract_appends(Arena *arena, Unit *unit) {
    Retractor r = {.c = {.arena = arena, .unit = unit},
                   .sources = find_sources(arena, unit),
                   .is_retained = ARENA_ARRAY(arena, bool, unit->local_count),
                   .is_lent = ARENA_ARRAY(arena, bool, unit->local_count)};
    visit_unit(unit, note_uses, &r);
    while (r.due.count) {
        const Sources *sources = &r.sources[VEC_POP(r.due)];
        VEC_EACH (passing, sources->passings) retain(&r, passing->from);
    }
    const size_t *uses = count_uses(arena, unit);
    VEC_EACH (function, unit->functions) retract_in(&r, &(*function)->body, uses);
}

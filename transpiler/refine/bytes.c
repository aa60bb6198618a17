// bytes.c: holds a table of flags or small numbers in a byte for each element.
//
// A bool in a list takes sixteen bytes, so a sieve is bound by memory where C's fits in the cache.
// The runtime knows nothing of lists of bytes, so one is used only where this pass can see all that
// happens to it. The locals that one list may pass through form a *web*. A web becomes bytes if its
// lists are all filled by loops, hold only bools or only whole numbers below 256, and are only
// measured, indexed and set. The script may do anything else with one outside its loops: that gets
// an ordinary copy.
#include "refine/refine.h"
#include "refine/sources.h"

typedef struct Web {
    struct Web *merged; // Into which other web; NULL for the one that stands for them all.
    bool is_filled, is_indexed, is_refused;
    RillKinds kinds; // Of what is stored.
} Web;

typedef struct {
    Arena *arena;
    Unit *unit;
    Web *webs; // By local. The filler that a list comes from is in its web.
    size_t count;
} Narrower;

static Web *web_of(const Narrower *n, Operand operand) {
    if (!operand.local || operand.local->id >= n->count) return NULL;
    Web *first = &n->webs[operand.local->id], *web = first;
    while (web->merged) web = web->merged;
    if (web != first) first->merged = web;
    return web;
}

static void unite(Narrower *n, Operand a, Operand b) {
    Web *x = web_of(n, a), *y = web_of(n, b);
    if (x && y && x != y) x->merged = y;
}

static bool is_fill(const Stmt *stmt) {
    return stmt_is(stmt, PRIM_FILL) || stmt_is(stmt, PRIM_FILL_NUMBER);
}

static bool is_load(const Stmt *stmt) {
    return stmt_is(stmt, PRIM_BOXED_ITEM) || stmt_is(stmt, PRIM_PACKED_ITEM);
}

static bool passes(const Stmt *stmt) {
    return stmt->kind == STMT_ASSIGN || stmt->kind == STMT_RETURN || stmt_is(stmt, PRIM_COPY) ||
           stmt_is(stmt, PRIM_CALL) || is_global_access(stmt);
}

// Whether the statement works on a list of bytes as that operand, or can be made to.
static bool takes_bytes(const Stmt *stmt, size_t index) {
    if (passes(stmt) || stmt_is(stmt, PRIM_CHECK_FACTS)) return true;
    return index == 0 &&
           (stmt_traits(stmt) & TRAIT_MEASURES || is_load(stmt) || stmt_is(stmt, PRIM_PUT_ITEM) ||
            stmt->operands.items[0].local->rep == REP_FILLER);
}

static void find_webs(Narrower *n, const Sources *all) {
    for (size_t id = 0; id < n->count; id++) {
        Operand self = {.local = all[id].local};
        VEC_EACH (passing, all[id].passings) unite(n, self, passing->from);
        const Stmt *maker = all[id].maker;
        if (maker && (stmt_is(maker, PRIM_PUT_ITEM) || stmt_is(maker, PRIM_FILLED)))
            unite(n, self, maker->operands.items[0]);
    }
    for (size_t id = 0; id < n->count; id++) {
        Web *web = web_of(n, (Operand){.local = all[id].local});
        const Stmt *maker = all[id].maker;
        if (!web || (maker && (stmt_is(maker, PRIM_PUT_ITEM) || stmt_is(maker, PRIM_FILLED))))
            continue;
        if (maker && stmt_is(maker, PRIM_FILLER)) {
            web->is_filled = true;
        } else {
            web->is_refused |= maker || !all[id].passings.count;
        }
        VEC_EACH (passing, all[id].passings) web->is_refused |= !passing->from.local;
    }
}

static void note_stored(Web *web, const Type *type) {
    web->kinds |= type->kinds;
    bool is_byte = type_is_plain_number(type) && type_is_natural(type) && type->high <= UINT8_MAX;
    web->is_refused |= (!is_byte && type->kinds != RILL_IS(BOOL)) || web->kinds != type->kinds;
}

static void look_at_uses(Narrower *n, const Code *code, bool runs_once) {
    VEC_EACH (item, *code) {
        const Stmt *stmt = *item;
        for (size_t i = 0; i < stmt->operands.count; i++) {
            Web *web = web_of(n, stmt->operands.items[i]);
            if (web && !takes_bytes(stmt, i)) web->is_refused |= !runs_once;
        }
        Web *web = stmt->operands.count ? web_of(n, stmt->operands.items[0]) : NULL;
        if (web && (is_fill(stmt) || stmt_is(stmt, PRIM_PUT_ITEM)))
            note_stored(web, stmt->operands.items[is_fill(stmt) ? 1 : 2].type);
        if (web) web->is_indexed |= stmt_is(stmt, PRIM_PUT_ITEM) || is_load(stmt);
        look_at_uses(n, &stmt->body, runs_once && stmt->kind != STMT_LOOP);
        look_at_uses(n, &stmt->otherwise, runs_once);
    }
}

static const Web *narrowed_web(const Narrower *n, Operand operand) {
    const Web *web = web_of(n, operand);
    return web && web->is_filled && web->is_indexed && web->kinds && !web->is_refused ? web : NULL;
}

static void widen(Narrower *n, const Stmt *user, Operand *operand, Code *code) {
    bool as_bools = web_of(n, *operand)->kinds == RILL_IS(BOOL);
    Stmt *copy = new_prim_stmt(n->arena, user, PRIM_WIDEN_BYTES, *operand);
    VEC_PUSH(n->arena, copy->operands, constant_operand(n->arena, RILL_BOOL, as_bools));
    operand->local = new_local(n->arena, n->unit, REP_VALUE);
    VEC_PUSH(n->arena, copy->results, *operand);
    VEC_PUSH(n->arena, *code, copy);
}

static void narrow_stmt(Narrower *n, Stmt *stmt) {
    if (stmt_is(stmt, PRIM_FILLER) && narrowed_web(n, stmt->results.items[0]))
        stmt->operands.items[1] = constant_operand(n->arena, RILL_NUMBER, 1);
    const Web *web = stmt->operands.count ? narrowed_web(n, stmt->operands.items[0]) : NULL;
    if (!web) return;
    if (is_fill(stmt)) stmt->op.prim = PRIM_FILL_BYTE;
    if (stmt_is(stmt, PRIM_PUT_ITEM)) stmt->op.prim = PRIM_PUT_BYTE;
    if (!is_load(stmt)) return;
    stmt->op.prim = PRIM_BYTE_AT;
    stmt_local(stmt)->rep = web->kinds == RILL_IS(BOOL) ? REP_BOOL : REP_INT;
}

static void narrow_code(Narrower *n, Code *code) {
    Code result = {0};
    VEC_EACH (item, *code) {
        Stmt *stmt = *item;
        for (size_t i = 0; i < stmt->operands.count; i++) {
            Operand *operand = &stmt->operands.items[i];
            if (narrowed_web(n, *operand) && !takes_bytes(stmt, i))
                widen(n, stmt, operand, &result);
        }
        if (stmt_is(stmt, PRIM_CHECK_FACTS) && narrowed_web(n, stmt->operands.items[0])) continue;
        narrow_stmt(n, stmt);
        narrow_code(n, &stmt->body);
        narrow_code(n, &stmt->otherwise);
        VEC_PUSH(n->arena, result, stmt);
    }
    *code = result;
}

void narrow_tables(Arena *arena, Unit *unit) {
    Narrower n = {arena, unit, ARENA_ARRAY(arena, Web, unit->local_count), unit->local_count};
    find_webs(&n, find_sources(arena, unit));
    VEC_EACH (item, unit->functions) {
        const Function *function = *item;
        look_at_uses(&n, &function->body, function->kind == FUNCTION_MAIN);
        // Only a direct function returns to emitted C.
        VEC_EACH (result, function->results)
            web_of(&n, *result)->is_refused |= function->kind != FUNCTION_DIRECT;
    }
    VEC_EACH (function, unit->functions) narrow_code(&n, &(*function)->body);
}

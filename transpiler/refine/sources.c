#include "refine/sources.h"

typedef struct {
    Arena *arena;
    Sources *all;
    const Function *function;
} Finder;

static Sources *note_local(Finder *finder, Local *local, size_t depth) {
    Sources *sources = &finder->all[local->id];
    sources->local = local;
    if (sources->depth < depth) sources->depth = depth;
    return sources;
}

static void note_passings(Finder *finder, Operands from, Operands to, size_t depth) {
    for (size_t i = 0; i < to.count; i++) {
        Sources *sources = &finder->all[to.items[i].local->id];
        VEC_PUSH(finder->arena, sources->passings, (Passing){from.items[i], depth});
    }
}

static void note_stmt(Finder *finder, Stmt *stmt, size_t depth) {
    VEC_EACH (result, stmt->results) {
        Sources *sources = note_local(finder, result->local, depth);
        sources->is_assignable |= stmt->kind == STMT_DECLARE;
    }
    if (stmt_is(stmt, PRIM_CALL)) {
        note_passings(finder, stmt->operands, stmt->op.callee->inputs, depth);
        note_passings(finder, stmt->op.callee->results, stmt->results, depth);
    } else if (stmt->kind == STMT_RETURN) {
        note_passings(finder, stmt->operands, finder->function->results, depth);
    } else if (stmt->kind == STMT_ASSIGN || stmt_is(stmt, PRIM_COPY) || is_global_access(stmt)) {
        note_passings(finder, stmt->operands, stmt->results, depth);
        if (stmt_is(stmt, PRIM_COPY) && stmt_local(stmt))
            finder->all[stmt_local(stmt)->id].copied = stmt->operands.items;
    } else if (stmt->kind != STMT_DECLARE && stmt_local(stmt)) {
        finder->all[stmt_local(stmt)->id].maker = stmt;
    }
}

static void note_code(Finder *finder, const Code *code, size_t depth) {
    VEC_EACH (item, *code) {
        size_t inner = depth + ((*item)->kind == STMT_LOOP);
        note_stmt(finder, *item, inner);
        note_code(finder, &(*item)->body, inner);
        note_code(finder, &(*item)->otherwise, inner);
    }
}

Sources *find_sources(Arena *arena, const Unit *unit) {
    Finder finder = {arena, ARENA_ARRAY(arena, Sources, unit->local_count), NULL};
    VEC_EACH (item, unit->functions) {
        const Function *function = finder.function = *item;
        size_t depth = depth_of_function(function);
        VEC_EACH (input, function->inputs) note_local(&finder, input->local, depth);
        VEC_EACH (result, function->results) note_local(&finder, result->local, depth);
        note_code(&finder, &function->body, depth);
    }
    return finder.all;
}

static bool gives_scalar(const Stmt *stmt) {
    const RillKinds scalars = RILL_IS(BOOL) | RILL_IS(NUMBER) | RILL_IS(STRING);
    if (stmt->op.method) return !(stmt->op.method->result & ~scalars);
    if (stmt->op.builtin && !stmt_is(stmt, PRIM_NATIVE)) {
        VEC_EACH (operand, stmt->operands) {
            if (operand->type->kinds & RILL_IS(CLOSURE)) return false;
        }
        return !(stmt->op.builtin->effects & RILL_ACTS) && !(stmt->op.builtin->result & ~scalars);
    }
    RillKinds kinds = prims[stmt->op.prim].kinds;
    return kinds && !(kinds & ~scalars);
}

bool only_looks_at(const Stmt *stmt, size_t index) {
    if (stmt->kind != STMT_PRIM || stmt_is(stmt, PRIM_CALL)) return false;
    unsigned traits = stmt_traits(stmt);
    if (traits & TRAIT_PICKS) return index == 0;
    return traits & (TRAIT_LOOKS | TRAIT_MEASURES) || gives_scalar(stmt);
}

// fold.c: puts single-use temporaries back into expressions, so that the C reads like C.
#include "emit/emitter.h"

// Keeps an expression to about a line.
enum { MAX_FOLDED = 6 };

static bool is_foldable(const Stmt *stmt) {
    if (stmt->kind != STMT_PRIM || stmt->prim == PRIM_COPY || prims[stmt->prim].traits)
        return false;
    return stmt->local && stmt->local->uses == 1 && !stmt->local->name;
}

// Whether the statement evaluates that operand exactly once, and before it does anything else.
static bool takes_once(const Stmt *stmt, size_t index) {
    return stmt->kind != STMT_LOOP && needs_operand(stmt, index);
}

// Folds in the statements just before `user` that compute its operands. Only pure ones lie between,
// so nothing that they read can have changed.
static void fold_operands(const Stmt *user, const Code *flat, size_t *before, size_t *room) {
    for (size_t i = user->operands.count; i-- > 0 && *before > 0 && *room > 0;) {
        while (*before > 1 && flat->items[*before - 1]->kind == STMT_DECLARE) --*before;
        const Stmt *previous = flat->items[*before - 1];
        if (!is_foldable(previous)) return;
        if (user->operands.items[i]->local != previous->local || !takes_once(user, i)) continue;
        previous->local->folded = previous;
        --*before;
        --*room;
        fold_operands(previous, flat, before, room);
    }
}

void fold_temporaries(Arena *arena, const Code *code) {
    Code flat = flatten_code(arena, code);
    for (size_t before = flat.count; before > 0;) {
        const Stmt *stmt = flat.items[--before];
        size_t room = MAX_FOLDED;
        fold_operands(stmt, &flat, &before, &room);
        fold_temporaries(arena, &stmt->body);
        fold_temporaries(arena, &stmt->otherwise);
    }
}

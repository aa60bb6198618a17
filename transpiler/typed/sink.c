// sink.c: moves an allocation into the branch that needs it.
//
// `fan` builds a dict, `filter` reads one field and drops most of them: only the survivors should
// be built. The C compiler moves arithmetic by itself, but not a call.
#include "typed/code.h"

static size_t count_uses(const Code *code, const Local *local) {
    size_t uses = 0;
    VEC_EACH (item, *code) {
        const Stmt *stmt = *item;
        if (!stmt->is_live) continue;
        for (size_t i = 0; i < stmt->operands.count; i++) {
            uses += stmt->operands.items[i]->local == local && needs_operand(stmt, i);
        }
        uses += count_uses(&stmt->body, local) + count_uses(&stmt->otherwise, local);
    }
    return uses;
}

static bool is_movable(const Stmt *stmt) {
    return stmt->kind == STMT_PRIM && !prims[stmt->prim].traits && stmt->local->rep == REP_VALUE;
}

static bool move_into(Arena *arena, Code *branch, Stmt *stmt) {
    if (count_uses(branch, stmt->local) != stmt->local->uses) return false;
    Stmt *moved = ARENA_NEW(arena, Stmt);
    *moved = *stmt;
    stmt->is_live = false;
    Code code = {0};
    VEC_PUSH(arena, code, moved);
    VEC_EACH (later, *branch) VEC_PUSH(arena, code, *later);
    *branch = code;
    return true;
}

// Looks back only over statements that assign nothing again, so that operands keep their values.
static void sink_into(Arena *arena, Stmt *choice, const Code *flat, size_t position) {
    enum { REACH = 24 };
    for (size_t i = position; i-- > 0 && position - i <= REACH;) {
        Stmt *stmt = flat->items[i];
        if (stmt->kind != STMT_PRIM && stmt->kind != STMT_DECLARE) return;
        if (!stmt->is_live || !is_movable(stmt)) continue;
        if (!move_into(arena, &choice->body, stmt)) move_into(arena, &choice->otherwise, stmt);
    }
}

void sink_allocations(Arena *arena, const Code *code) {
    Code flat = flatten_code(arena, code);
    for (size_t i = 0; i < flat.count; i++) {
        Stmt *stmt = flat.items[i];
        if (stmt->kind == STMT_IF) sink_into(arena, stmt, &flat, i);
        sink_allocations(arena, &stmt->body);
        sink_allocations(arena, &stmt->otherwise);
    }
}

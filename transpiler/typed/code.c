#include "typed/code.h"

bool needs_operand(const Stmt *stmt, size_t index) {
    if (stmt->kind != STMT_PRIM || stmt->prim != PRIM_CALL) return true;
    const Local *input = stmt->callee->inputs.items[index]->local;
    return input && input->is_live;
}

static void flatten_into(Arena *arena, const Code *code, Code *flat) {
    VEC_EACH (item, *code) {
        Stmt *stmt = *item;
        if (!stmt->is_live) continue;
        if (stmt->kind == STMT_BLOCK && !stmt->gotos.count) {
            flatten_into(arena, &stmt->body, flat);
        } else {
            VEC_PUSH(arena, *flat, stmt);
        }
    }
}

Code flatten_code(Arena *arena, const Code *code) {
    Code flat = {0};
    flatten_into(arena, code, &flat);
    return flat;
}

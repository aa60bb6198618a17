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

static bool shows_only_calls_of(const Function *callee, const Code *code) {
    VEC_EACH (item, *code) {
        const Stmt *stmt = *item;
        if (!stmt->is_live) continue;
        if (stmt->is_observable && !is_call_of(stmt, callee)) return false;
        if (!shows_only_calls_of(callee, &stmt->body)) return false;
        if (!shows_only_calls_of(callee, &stmt->otherwise)) return false;
    }
    return true;
}

bool only_recurses(const Function *function) {
    return function->is_recursive && shows_only_calls_of(function, &function->body);
}

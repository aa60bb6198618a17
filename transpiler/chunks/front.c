#include "chunks/front.h"

#include "chunks/invariants.h"
#include "chunks/lookups.h"

typedef struct {
    Body *body;
    Code *prologue;
    Operands shared; // The locals from outside,
    Operands loaded; // and the front's own for each.
} Sharing;

// What an operand says of a local may hold only within some branch, so this goes by its C type.
static const Type *type_of_local(Body *body, const Local *local) {
    switch (local->rep) {
    case REP_INT: return type_integer(body->arena, 1 - MAX_EXACT, MAX_EXACT - 1);
    case REP_BOOL: return &type_bool;
    case REP_CHARACTER: return &type_character;
    case REP_VALUE: return &type_any_or_unset;
    default: return &type_number;
    }
}

static Local *shared_local(Sharing *sharing, const Stmt *user, Local *outer) {
    Body *body = sharing->body;
    for (size_t i = 0; i < sharing->shared.count; i++) {
        if (sharing->shared.items[i].local == outer) return sharing->loaded.items[i].local;
    }
    const Type *type = type_of_local(body, outer);
    Operand value = add_prim(body, sharing->prologue, user, PRIM_SHARED, type,
                             OPERANDS(body->chunk, integer_operand(body, sharing->shared.count)));
    VEC_PUSH(body->arena, sharing->shared, (Operand){type, NULL, outer});
    VEC_PUSH(body->arena, sharing->loaded,
             add_unboxing(body, sharing->prologue, user, value, outer));
    return VEC_LAST(sharing->loaded).local;
}

static void use_shared_values(Stmt *stmt, void *context) {
    Sharing *sharing = context;
    VEC_EACH (operand, stmt->operands) {
        if (operand->local && !facts_of(sharing->body, operand->local)->is_inner)
            operand->local = shared_local(sharing, stmt, operand->local);
    }
}

// For each batch of rows, for each row, the code.
static Code row_loops(Body *body, Code for_row) {
    const Stmt *at = body->loop;
    Code code = {0};
    Stmt *done = add_stmt(body, &code, at, STMT_BLOCK, (Operands){0});
    Code *batch = &add_loop(body, &done->body, (Operands){0}, NULL)->body;
    Operand count =
        add_prim(body, batch, at, PRIM_NEXT_ROWS, body->row.type, OPERANDS(body->chunk));
    Operand is_done =
        add_prim(body, batch, at, PRIM_EQUAL_INT, NULL, OPERANDS(count, integer_operand(body, 0)));
    add_goto_if(body, batch, at, is_done, done);
    add_lookup_rehearsals(body, for_row, count, batch);

    Stmt *rows = add_loop(body, batch, OPERANDS(count), body->row.local);
    rows->note = at->note;
    add_prim(body, &rows->body, at, PRIM_ENTER_ROW, NULL, OPERANDS(body->chunk, body->row));
    append_code(body, &rows->body, for_row);
    return code;
}

Function *front_function(Body *body, Code for_row, const Lambda *lambda, Operand scan,
                         Code *set_up) {
    Function *front = new_function(body->arena, body->unit, FUNCTION_DIRECT, lambda);
    front->is_optimised = true;
    VEC_PUSH(body->arena, front->inputs, body->chunk);
    remember_invariant_calls(body, &for_row, &front->body);
    Code loops = row_loops(body, for_row);
    Sharing sharing = {.body = body, .prologue = &front->body};
    visit_code(&loops, use_shared_values, &sharing);
    append_code(body, &front->body, loops);
    if (sharing.shared.count) {
        add_prim(body, set_up, body->loop, PRIM_SCAN_SHARE, NULL, OPERANDS(scan));
        append_operands(body, VEC_LAST(*set_up), sharing.shared);
    }
    return front;
}

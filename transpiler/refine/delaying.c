// delaying.c: puts off allocations and updates for as long as that helps.
//
// The C compiler moves arithmetic by itself, but not what allocates or writes to memory.
#include "refine/refine.h"

typedef struct {
    Arena *arena;
    const size_t *uses; // By local.
} Mover;

static bool is_allocation(const Stmt *stmt) {
    return stmt->kind == STMT_PRIM && !stmt_traits(stmt) && stmt->op.prim != PRIM_COPY &&
           stmt_local(stmt) && stmt_local(stmt)->rep == REP_VALUE;
}

static void insert_at(Arena *arena, Code *code, size_t position, Stmt *stmt) {
    VEC_PUSH(arena, *code, stmt);
    for (size_t i = code->count - 1; i > position; i--) code->items[i] = code->items[i - 1];
    code->items[position] = stmt;
}

static Stmt *remove_at(Code *code, size_t position) {
    Stmt *stmt = code->items[position];
    for (size_t i = position + 1; i < code->count; i++) code->items[i - 1] = code->items[i];
    code->count--;
    return stmt;
}

static bool changes_operand_of(const Stmt *stmt, const Stmt *moved) {
    VEC_EACH (operand, moved->operands) {
        if (operand->local && stmt_sets(stmt, operand->local)) return true;
    }
    return false;
}

// Into branches. `fan` builds a dict, and `filter` reads one field and drops most of them: only the
// survivors should be built.

static bool keeps_its_operands(const Code *code, size_t position, size_t until) {
    for (size_t i = position + 1; i < until; i++) {
        if (changes_operand_of(code->items[i], code->items[position])) return false;
    }
    return true;
}

static bool has_every_use(const Mover *mover, const Code *branch, const Local *local) {
    return count_uses_in(branch, local) == mover->uses[local->id];
}

// Gives the new position of the `if`.
static size_t sink_into_branches(Mover *mover, Code *code, size_t position) {
    enum { REACH = 24 };
    Stmt *choice = code->items[position];
    for (size_t i = position, seen = 0; i-- > 0 && seen++ < REACH;) {
        const Stmt *stmt = code->items[i];
        if (stmt->kind == STMT_LOOP) break;
        if (!is_allocation(stmt)) continue;
        Code *branch = has_every_use(mover, &choice->body, stmt_local(stmt)) ? &choice->body
                                                                             : &choice->otherwise;
        if (!has_every_use(mover, branch, stmt_local(stmt)) ||
            !keeps_its_operands(code, i, position))
            continue;
        insert_at(mover->arena, branch, 0, remove_at(code, i));
        position--;
    }
    return position;
}

// Past reads. In `$xs -> col::set($i, $xs[$j]) -> col::set($j, $xs[$i])` the old list is read after
// the first update. Done after that read, the update can work in place.

static void delay_update(Mover *mover, Code *code, size_t position) {
    enum { REACH = 200 };
    const Stmt *update = code->items[position];
    const Local *old = update->operands.items[0].local;
    size_t last_read = position;
    for (size_t i = position + 1; old && i < code->count && i < position + REACH; i++) {
        const Stmt *later = code->items[i];
        if (stmt_reads(later, stmt_local(update)) || changes_operand_of(later, update)) break;
        if (stmt_reads(later, old)) last_read = i;
    }
    if (last_read > position) insert_at(mover->arena, code, last_read, remove_at(code, position));
}

// Past exits. What is needed only if a branch is not taken is made after that branch.
static void delay_allocation(Mover *mover, Code *code, size_t position) {
    enum { REACH = 4 };
    const Stmt *made = code->items[position];
    for (size_t i = position + 1; i < code->count && i <= position + REACH; i++) {
        const Stmt *later = code->items[i];
        if (stmt_reads(later, stmt_local(made)) || changes_operand_of(later, made)) return;
        if (later->kind == STMT_PRIM) continue;
        if (later->kind == STMT_IF && later->body.count && VEC_LAST(later->body)->kind == STMT_GOTO)
            insert_at(mover->arena, code, i, remove_at(code, position));
        return;
    }
}

static void move_forward(Mover *mover, Code *code) {
    for (size_t i = code->count; i-- > 0;) {
        const Stmt *stmt = code->items[i];
        if (stmt_traits(stmt) & TRAIT_UPDATES || stmt_is(stmt, PRIM_SUBLIST))
            delay_update(mover, code, i);
        if (is_allocation(stmt)) delay_allocation(mover, code, i);
    }
    for (size_t i = 0; i < code->count; i++) {
        Stmt *stmt = code->items[i];
        if (stmt->kind == STMT_IF) i = sink_into_branches(mover, code, i);
        move_forward(mover, &stmt->body);
        move_forward(mover, &stmt->otherwise);
    }
}

void delay_statements(Arena *arena, Unit *unit) {
    Mover mover = {arena, count_uses(arena, unit)};
    VEC_EACH (function, unit->functions) move_forward(&mover, &(*function)->body);
}

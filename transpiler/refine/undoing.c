// undoing.c: has a search take each move back, where it would copy its board for the next.
//
// In `$solve(col::set($board, $at, $move))` the board is needed again, so the update must copy it.
// If the function also gives back the board that it was given, the caller can do as C would:
//
//     old = board[at];  next = set(board, at, move);  (result, next) = solve(next)
//     board = set(next, at, old)
//
// The same goes for `list[...$path, $move]`. No variable ever changes its value, so this is right
// whatever else happens to the list. But none is needed after its update any more, and ownership.c
// has the updates work in place unless the list has been kept.
#include "refine/liveness.h"
#include "refine/refine.h"
#include "refine/sources.h"
#include "typed/compose.h"
#include "typed/prune.h"

// A list that is an input of a function, with the lists that moves make of it there.
typedef struct Board {
    Function *function;
    size_t input;
    VEC(struct Board *) passed_to;
    bool has_moves;
    bool has_last_moves; // After which the list is not needed. Those are in place as they stand.
    bool is_copied;      // It is needed after a move.
    bool is_lent;        // It is needed after a call that takes it.
    bool is_kept;        // Some version may outlive the call.
    bool is_given_back;
    size_t result; // Where it is given back.
} Board;

typedef struct {
    Board *board;     // Or NULL.
    Local *from;      // What it is a copy of, or is made from by a move; NULL for the input.
    bool is_searched; // It, or a list that is made from it, goes to a call that gives it back.
    Operand variable; // Takes its place.
} Version;

typedef struct {
    Composer c;
    Version *versions; // By local.
    size_t local_count;
    VEC(Board *) boards;
} Undoer;

static Version *version_of(const Undoer *u, Operand operand) {
    bool is_old = operand.local && operand.local->id < u->local_count;
    return is_old && u->versions[operand.local->id].board ? &u->versions[operand.local->id] : NULL;
}

static Version *first_version(const Undoer *u, const Stmt *stmt) {
    return stmt->operands.count && stmt->results.count ? version_of(u, stmt->operands.items[0])
                                                       : NULL;
}

static bool is_move(const Stmt *stmt) {
    return stmt_is(stmt, PRIM_PUT_ITEM) || stmt_is(stmt, PRIM_PUT_CELL) ||
           stmt_is(stmt, PRIM_APPEND);
}

// The board that the statement passes that operand to; or NULL.
static Board *board_called(const Undoer *u, const Stmt *stmt, size_t index) {
    if (!stmt_is(stmt, PRIM_CALL) || index >= stmt->op.callee->inputs.count) return NULL;
    const Version *input = version_of(u, stmt->op.callee->inputs.items[index]);
    return input ? input->board : NULL;
}

// Finding the boards

static void add_boards(Undoer *u, Function *function) {
    if (function->kind != FUNCTION_DIRECT) return;
    for (size_t i = 0; i < function->inputs.count; i++) {
        Operand input = function->inputs.items[i];
        if (input.type->kinds != RILL_IS(LIST) || input.type->shape) continue;
        Board *board = ARENA_NEW(u->c.arena, Board);
        *board = (Board){.function = function, .input = i};
        u->versions[input.local->id].board = board;
        VEC_PUSH(u->c.arena, u->boards, board);
    }
}

static void follow_versions(Stmt *stmt, void *context) {
    Undoer *u = context;
    const Version *from = first_version(u, stmt);
    if (from && (is_move(stmt) || stmt_is(stmt, PRIM_COPY)))
        u->versions[stmt_local(stmt)->id] =
            (Version){.board = from->board, .from = stmt->operands.items[0].local};
}

static bool is_version(void *context, const Local *local) {
    return ((Undoer *)context)->versions[local->id].board;
}

static bool reads_any(const Stmt *stmt, size_t index) {
    (void)index;
    return !(stmt_traits(stmt) & TRAIT_MEASURES);
}

static void note_uses(void *context, Stmt *stmt, const Liveness *after) {
    Undoer *u = context;
    for (size_t i = 0; i < stmt->operands.count; i++) {
        const Version *version = version_of(u, stmt->operands.items[i]);
        if (!version) continue;
        Board *board = version->board, *called = board_called(u, stmt, i);
        bool is_needed = is_live(after, stmt->operands.items[i].local);
        if (called) VEC_PUSH(u->c.arena, board->passed_to, called);
        board->is_lent |= called && is_needed;
        bool is_passed_on = called || stmt_is(stmt, PRIM_COPY) || (i == 0 && is_move(stmt));
        board->is_kept |= !is_passed_on && !only_looks_at(stmt, i);
        if (i > 0 || !(stmt_traits(stmt) & TRAIT_UPDATES)) continue;
        board->is_copied |= is_needed;
        board->has_moves |= is_move(stmt);
        board->has_last_moves |= !is_needed && !version->from;
    }
}

// A list that is kept has to be copied to undo a move. That must not slow down a recursion that
// only ever goes forwards, such as one that sifts a heap.
static bool may_be_given_back(const Board *board) {
    return board->is_lent || !board->has_last_moves || (board->is_copied && !board->is_kept);
}

// Gives back each board on a way from `from` to `goal` that is so short.
static bool give_back_towards(Board *from, const Board *goal, size_t calls) {
    bool arrives = false;
    if (!calls || !may_be_given_back(from)) return false;
    VEC_EACH (next, from->passed_to)
        arrives |= *next == goal || give_back_towards(*next, goal, calls - 1);
    from->is_given_back |= arrives;
    return arrives;
}

static void note_searched(Stmt *stmt, void *context) {
    Undoer *u = context;
    for (size_t i = 0; i < stmt->operands.count; i++) {
        const Board *called = board_called(u, stmt, i);
        if (!called || !called->is_given_back) continue;
        for (Version *version = version_of(u, stmt->operands.items[i]);
             version && version->board->is_given_back;
             version = version_of(u, (Operand){.local = version->from}))
            version->is_searched = true;
    }
}

// Rewriting

// A move, and what it takes to undo it.
typedef struct {
    const Stmt *stmt;
    Operand before, after; // The variables.
    Operands undoing;      // The operands after the list.
} Move;

static Operands prepare_undoing(const Composer *c, const Stmt *move) {
    Operand old = move->operands.items[0];
    if (stmt_is(move, PRIM_APPEND)) {
        Operand length = COMPOSE(c, PRIM_LENGTH, type_integer(c->arena, 0, MAX_LENGTH), old);
        return copy_operands(c->arena, OPERANDS(number_operand(c->arena, 0), length));
    }
    Operands undoing = {0};
    for (size_t i = 1; i + 1 < move->operands.count; i++) {
        VEC_PUSH(c->arena, undoing, compose_copy(c, move->operands.items[i], REP_INT));
        old = COMPOSE(c, item_prim(old.type), type_element(old.type), old, VEC_LAST(undoing));
    }
    VEC_PUSH(c->arena, undoing, old);
    return undoing;
}

// After the last statement that needs the list which the move has made.
static void undo(Composer c, const Move *move) {
    Code *code = c.code, later = {0};
    const Local *made = move->after.local;
    while (!stmt_reads(VEC_LAST(*code), made) && !stmt_sets(VEC_LAST(*code), made))
        VEC_PUSH(c.arena, later, VEC_POP(*code));
    if (VEC_LAST(*code)->kind != STMT_RETURN && !(stmt_traits(VEC_LAST(*code)) & TRAIT_ENDS)) {
        Operands operands = copy_operands(c.arena, OPERANDS(move->after));
        VEC_EACH (operand, move->undoing) VEC_PUSH(c.arena, operands, *operand);
        Prim prim = stmt_is(move->stmt, PRIM_APPEND) ? PRIM_SUBLIST : move->stmt->op.prim;
        compose_assignment(&c, move->before,
                           compose(&c, (Operation){.prim = prim}, move->before.type, operands));
    }
    while (later.count) VEC_PUSH(c.arena, *code, VEC_POP(later));
}

static Operand new_variable(const Composer *c, const Board *board, Operand first) {
    Operand input = board->function->inputs.items[board->input];
    Operand variable = compose_declaration(c, input.type, input.local->name);
    compose_assignment(c, variable, first);
    return variable;
}

static Operand new_result(const Composer *c, Operand like) {
    return (Operand){like.type, NULL, new_local(c->arena, c->unit, like.local->rep)};
}

// `passed` are the operands of the call as they were.
static void receive_boards(const Undoer *u, const Composer *c, Stmt *call, Operands passed) {
    Operands results = call->op.callee->results;
    for (size_t i = 0; i < passed.count; i++) {
        const Board *called = board_called(u, call, i);
        if (!called || !called->is_given_back) continue;
        while (call->results.count < results.count)
            VEC_PUSH(c->arena, call->results, new_result(c, results.items[call->results.count]));
        const Version *version = version_of(u, passed.items[i]);
        if (version && version->is_searched)
            compose_assignment(c, version->variable, call->results.items[called->result]);
    }
}

static void return_boards(const Undoer *u, const Function *function, Stmt *stmt) {
    VEC_EACH (input, function->inputs) {
        const Version *version = version_of(u, *input);
        if (version && version->board->is_given_back)
            VEC_PUSH(u->c.arena, stmt->operands, version->variable);
    }
}

static void rewrite_code(Undoer *u, const Function *function, Code old, Code *code) {
    VEC(Move) moves = {0};
    VEC_EACH (item, old) {
        Stmt *stmt = *item;
        Composer c = {u->c.arena, u->c.unit, code, stmt->site};
        const Version *from = first_version(u, stmt);
        Version *made = from ? version_of(u, stmt->results.items[0]) : NULL;
        if (made && stmt_is(stmt, PRIM_COPY) && from->variable.local) {
            made->variable = from->variable;
            continue;
        }
        Operands passed = stmt->operands;
        stmt->operands = copy_operands(c.arena, passed);
        VEC_EACH (operand, stmt->operands) {
            const Version *version = version_of(u, *operand);
            if (version && version->variable.local) operand->local = version->variable.local;
        }
        bool is_undone = made && made->is_searched && is_move(stmt);
        Operands undoing = is_undone ? prepare_undoing(&c, stmt) : (Operands){0};
        VEC_PUSH(c.arena, *code, stmt);
        if (is_undone) {
            made->variable = new_variable(&c, made->board, stmt->results.items[0]);
            VEC_PUSH(c.arena, moves, (Move){stmt, from->variable, made->variable, undoing});
        }
        if (stmt_is(stmt, PRIM_CALL)) receive_boards(u, &c, stmt, passed);
        if (stmt->kind == STMT_RETURN) return_boards(u, function, stmt);

        Code body = stmt->body, otherwise = stmt->otherwise;
        stmt->body = stmt->otherwise = (Code){0};
        rewrite_code(u, function, body, &stmt->body);
        rewrite_code(u, function, otherwise, &stmt->otherwise);
    }
    for (size_t i = moves.count; i-- > 0;)
        undo((Composer){u->c.arena, u->c.unit, code, moves.items[i].stmt->site}, &moves.items[i]);
}

static void rewrite_function(Undoer *u, Function *function) {
    Code old = function->body;
    function->body = (Code){0};
    Composer c = {u->c.arena,
                  u->c.unit,
                  &function->body,
                  {function->lambda->span, function->lambda->name, NULL, function}};
    VEC_EACH (input, function->inputs) {
        Version *version = version_of(u, *input);
        if (version && version->board->is_given_back)
            version->variable = new_variable(&c, version->board, *input);
    }
    rewrite_code(u, function, old, &function->body);
}

void undo_moves(Arena *arena, Unit *unit) {
    enum { MOST_CALLS_A_LEVEL = 3 };
    Undoer u = {.c = {.arena = arena, .unit = unit},
                .versions = ARENA_ARRAY(arena, Version, unit->local_count),
                .local_count = unit->local_count};
    VEC_EACH (function, unit->functions) add_boards(&u, *function);
    if (!u.boards.count) return;
    visit_unit(unit, follow_versions, &u);
    size_t *numbers = ARENA_ARRAY(arena, size_t, unit->local_count);
    VEC_EACH (function, unit->functions)
        walk_liveness(arena, *function, numbers,
                      (LivenessClient){&u, is_version, reads_any, note_uses});
    VEC_EACH (board, u.boards) {
        if ((*board)->has_moves) give_back_towards(*board, *board, MOST_CALLS_A_LEVEL);
    }
    visit_unit(unit, note_searched, &u);
    VEC_EACH (item, u.boards) {
        Board *board = *item;
        Function *function = board->function;
        if (!board->is_given_back) continue;
        board->result = function->results.count;
        VEC_PUSH(arena, function->results, new_result(&u.c, function->inputs.items[board->input]));
    }
    VEC_EACH (function, unit->functions) rewrite_function(&u, *function);
    prune(arena, unit, NULL, NULL);
}

// spans.c: runs most rounds of an inner loop in a copy that has no checks.
//
// An index that moves in a straight line (lines.h) is inside its list for a span of rounds, which
// is worked out before the loop. A test such as `$x == 0` or `$room < $weight` marks an edge, so
// the span also keeps to the rounds in which that goes its usual way. Those run in the copy, which
// a C compiler can often vectorise. The rest, and so any halt, run in the loop as it was.
#include "refine/lines.h"
#include "refine/refine.h"
#include "typed/prune.h"

// A loop is left alone if it has fewer rounds, or more statements, or this many for each check.
enum { FEWEST_ROUNDS = 17, MOST_STATEMENTS = 90, STATEMENTS_PER_CHECK = 12 };

typedef struct {
    Lines lines; // Of the copy.
    Operand round;
    size_t statements, checks; // What the copy has kept, and what it has lost.
    bool is_heavy;             // It has kept something that takes far longer than a check.
    bool only_fills;           // It changes nothing but the list that it makes.
} Splitter;

// Checks

static Line constant_line(const Splitter *s, double number) {
    return level_line(&s->lines, number_operand(s->lines.before.arena, number));
}

// Has the span keep `room` places from the index on inside the list, and gives the position.
static Operand inside(const Splitter *s, const Composer *body, Operand list, Operand index,
                      int room) {
    const Type *type = type_integer(body->arena, 0, MAX_LENGTH);
    Line line = line_of(&s->lines, index);
    Operand length = COMPOSE(&s->lines.before, PRIM_LENGTH, type, list);
    require_natural(&s->lines, line);
    require_natural(&s->lines,
                    line_difference(&s->lines, level_line(&s->lines, length), line, -room));
    return point_on(body, line, s->round, type);
}

static void require_truth(const Splitter *s, Operand truth) {
    require_natural(&s->lines, line_difference(&s->lines, level_line(&s->lines, truth),
                                               constant_line(s, 1), 0));
}

static bool is_removable(const Lines *lines, const Stmt *stmt) {
    enum { WIDEST_WINDOW = 64 };
    if (stmt->kind != STMT_PRIM) return false;
    const Operand *operands = stmt->operands.items;
    switch (stmt->op.prim) {
    case PRIM_WINDOW_AT:
        if (!operands[2].constant || operands[2].constant->number > WIDEST_WINDOW) return false;
        return is_invariant(lines, operands[0]) && is_line(lines, operands[1]);
    case PRIM_POSITION:
    case PRIM_NATURAL_POSITION:
    case PRIM_METHOD_POSITION:
    case PRIM_FIND_POSITION:
    case PRIM_CHARACTER_AT: return is_invariant(lines, operands[0]) && is_line(lines, operands[1]);
    case PRIM_REQUIRE_FOUND: return is_invariant(lines, operands[2]);
    case PRIM_REQUIRE_DIVISOR:
    case PRIM_KEEP_ALIVE: return is_invariant(lines, operands[0]);
    case PRIM_POLL: return true;
    default: return false;
    }
}

// Writes what stands for the check in the copy, and gives how many checks that saves. Polling, and
// keeping a list alive, are left to the other loop.
static size_t remove_check(const Splitter *s, const Composer *body, Stmt *stmt) {
    const Composer *before = &s->lines.before;
    Operand *operands = stmt->operands.items;
    if (stmt_traits(stmt) & TRAIT_ACCOMPANIES) return 0;
    if (stmt_is(stmt, PRIM_REQUIRE_FOUND)) {
        require_natural(&s->lines, level_line(&s->lines, operands[2]));
        return 1;
    }
    if (stmt_is(stmt, PRIM_REQUIRE_DIVISOR)) {
        Operand is_zero =
            COMPOSE(before, PRIM_EQUAL_DOUBLE, NULL, operands[0], number_operand(body->arena, 0));
        require_truth(s, COMPOSE(before, PRIM_NOT, NULL, is_zero));
        return 1;
    }
    bool is_window = stmt_is(stmt, PRIM_WINDOW_AT);
    int room = is_window ? (int)operands[2].constant->number : 1;
    Operand position = inside(s, body, operands[0], operands[1], room);
    if (stmt_is(stmt, PRIM_CHARACTER_AT)) {
        require_truth(s, COMPOSE(&s->lines.before, PRIM_IS_ASCII, NULL, operands[0]));
        COMPOSE(body, PRIM_ASCII_AT, NULL, operands[0], position);
    } else if (is_window) {
        compose(body, (Operation){.prim = PRIM_WHOLE_WINDOW_AT, .layout = stmt->op.layout}, NULL,
                OPERANDS(operands[0], position, operands[2]));
    }
    VEC_LAST(*body->code)->results = stmt->results;
    return (size_t)room;
}

// Edges

static bool is_equality(const Stmt *test) {
    return stmt_is(test, PRIM_EQUAL_INT) || stmt_is(test, PRIM_EQUAL_TAGGED) ||
           stmt_is(test, PRIM_EQUAL_DOUBLE);
}

// The test as `first - second + bias >= 0`; false if it is no such comparison.
static bool as_inequality(const Stmt *test, size_t *first, int *bias) {
    *first = !stmt_is(test, PRIM_AT_LEAST_DOUBLE) && !stmt_is(test, PRIM_AT_LEAST_TAGGED);
    bool is_strict = stmt_is(test, PRIM_LESS_INT) || stmt_is(test, PRIM_LESS_DOUBLE) ||
                     stmt_is(test, PRIM_LESS_TAGGED);
    *bias = -is_strict;
    return !*first || is_strict || stmt_is(test, PRIM_LESS_EQUAL_INT) ||
           stmt_is(test, PRIM_LESS_EQUAL_DOUBLE) || stmt_is(test, PRIM_LESS_EQUAL_TAGGED);
}

// One side of it does not change, so that neither can be large where it matters.
static bool marks_edge(const Lines *lines, const Stmt *test) {
    size_t first;
    int bias;
    if (!test->results.count || (!is_equality(test) && !as_inequality(test, &first, &bias)))
        return false;
    Operand a = test->operands.items[0], b = test->operands.items[1];
    return is_line(lines, a) && is_line(lines, b) &&
           (is_invariant(lines, a) || is_invariant(lines, b));
}

typedef struct {
    const Lines *lines;
    int score;
} Appraisal;

static void appraise(Stmt *stmt, void *context) {
    enum { UNWELCOME = -50 };
    Appraisal *appraisal = context;
    bool is_slow = stmt->is_observable && stmt_traits(stmt) & TRAITS_OBSERVABLE &&
                   !(stmt_traits(stmt) & TRAIT_MEASURES) && !is_removable(appraisal->lines, stmt);
    appraisal->score += is_slow ? UNWELCOME : 1;
}

// The usual branch is taken to be the one that does more, unless it leaves early or calls the
// runtime.
static int score_of(const Lines *lines, const Code *branch) {
    Appraisal appraisal = {lines, 0};
    visit_code(branch, appraise, &appraisal);
    return branch->count && VEC_LAST(*branch)->kind == STMT_GOTO ? -1 : appraisal.score;
}

// Which way the test at that position is taken to go; false if there is no telling.
static bool guess(const Lines *lines, const Code *code, size_t position, bool *holds) {
    const Stmt *test = code->items[position];
    *holds = false;
    if (is_equality(test)) return true;
    for (size_t i = position + 1; i < code->count; i++) {
        const Stmt *choice = code->items[i];
        if (choice->kind != STMT_IF || choice->operands.items[0].local != stmt_local(test))
            continue;
        int lead = score_of(lines, &choice->body) - score_of(lines, &choice->otherwise);
        *holds = lead > 0;
        return lead != 0;
    }
    return false;
}

static void assume(const Splitter *s, const Stmt *test, bool holds) {
    const Lines *lines = &s->lines;
    Line sides[] = {line_of(lines, test->operands.items[0]),
                    line_of(lines, test->operands.items[1])};
    size_t first;
    int bias;
    if (as_inequality(test, &first, &bias)) {
        require_natural(&s->lines,
                        holds ? line_difference(lines, sides[first], sides[!first], bias)
                              : line_difference(lines, sides[!first], sides[first], -bias - 1));
        return;
    }
    Line gap = line_difference(lines, sides[0], sides[1], 0);
    COMPOSE(&lines->before, PRIM_SPAN_AVOID, NULL, lines->span, gap.start, gap.step);
}

// The copy

static void note_kept(Splitter *s, const Stmt *stmt) {
    s->statements++;
    unsigned traits = stmt_traits(stmt);
    if (stmt->kind == STMT_LOOP) s->only_fills = false;
    s->is_heavy |= traits & (TRAIT_CALLS | TRAIT_PEEKS | TRAIT_ACTS);
    bool fills = stmt_is(stmt, PRIM_FILL_NUMBER) || stmt_is(stmt, PRIM_NEXT_ROW) ||
                 stmt_is(stmt, PRIM_SET_COLUMN);
    if (stmt->kind == STMT_ASSIGN)
        s->only_fills &= s->lines.setters[stmt_local(stmt)->id]->kind == STMT_DECLARE;
    s->only_fills &= fills || !(traits & ~TRAITS_DESCRIPTIVE);
}

static void simplify(Splitter *s, Code *code) {
    Code old = *code;
    *code = (Code){0};
    Composer body = s->lines.before;
    body.code = code;
    for (size_t i = 0; i < old.count; i++) {
        Stmt *stmt = old.items[i];
        body.site = stmt->site;
        bool holds;
        if (is_removable(&s->lines, stmt)) {
            s->checks += remove_check(s, &body, stmt);
            continue;
        }
        if (marks_edge(&s->lines, stmt) && guess(&s->lines, &old, i, &holds)) {
            assume(s, stmt, holds);
            stmt->op.prim = PRIM_COPY;
            stmt->operands =
                copy_operands(body.arena, OPERANDS(constant_operand(body.arena, RILL_BOOL, holds)));
            s->checks++;
        }
        const Local *tested = stmt->kind == STMT_IF ? stmt->operands.items[0].local : NULL;
        const Stmt *test = tested ? s->lines.setters[tested->id] : NULL;
        const Constant *truth =
            test && stmt_is(test, PRIM_COPY) ? test->operands.items[0].constant : NULL;
        Code *dead = truth ? truth->number ? &stmt->otherwise : &stmt->body : NULL;
        if (dead) {
            s->checks += score_of(&s->lines, dead) < 0;
            *dead = (Code){0};
        }
        note_kept(s, stmt);
        simplify(s, &stmt->body);
        simplify(s, &stmt->otherwise);
        VEC_PUSH(body.arena, *code, stmt);
    }
}

// A declaration comes first, and stays the setter of a local that has one in the loop.
static void note_setter(Stmt *stmt, void *context) {
    const Stmt **setters = context;
    VEC_EACH (result, stmt->results) {
        if (!setters[result->local->id]) setters[result->local->id] = stmt;
    }
}

// Putting the two together

// Gives the loop `count` rounds that go on from `next`, and moves that past them.
static Stmt *run_from(const Composer *c, Stmt *loop, Operand next, Operand count) {
    Operand round = loop->results.items[0], first = compose_copy(c, next, REP_INT), own_round;
    Composer body = compose_loop(c, count, &own_round);
    Stmt *part = VEC_LAST(*c->code);
    part->note = loop->note;
    COMPOSE(&body, PRIM_ADD_INT, NULL, first, own_round);
    VEC_LAST(*body.code)->results.items[0] = round;
    VEC_EACH (stmt, loop->body) VEC_PUSH(c->arena, *body.code, *stmt);
    compose_assignment(c, next, COMPOSE(c, PRIM_ADD_INT, next.type, first, count));
    return part;
}

static void take_turns(const Splitter *s, Stmt *safe, Stmt *checked) {
    Composer c = s->lines.before;
    const Type *count = type_count(c.arena, false);
    Operand next = compose_declaration(&c, count, "next");
    compose_assignment(&c, next, number_operand(c.arena, 0));
    Stmt *done = compose_stmt(&c, STMT_BLOCK, (Operands){0});
    c.code = &done->body;
    Operand turn;
    c = compose_loop(&c, (Operand){0}, &turn);

    safe->note = "the rounds in which no check can fail";
    Operand safe_rounds = COMPOSE(&c, PRIM_SAFE_ROUNDS, count, s->lines.span, next);
    run_from(&c, safe, next, safe_rounds)->is_independent = s->only_fills;
    Operand rounds = checked->operands.items[0];
    Stmt *at_end =
        compose_stmt(&c, STMT_IF, OPERANDS(COMPOSE(&c, PRIM_LESS_EQUAL_INT, NULL, rounds, next)));
    compose_stmt(&(Composer){c.arena, c.unit, &at_end->body, c.site}, STMT_GOTO, (Operands){0})
        ->target = done;
    run_from(&c, checked, next,
             COMPOSE(&c, PRIM_CHECKED_ROUNDS, count, s->lines.span, next, rounds));
}

static void count_stmt(Stmt *stmt, void *count) { *(size_t *)count += stmt->kind != STMT_BLOCK; }

static bool takes_window(const Code *body) {
    VEC_EACH (stmt, *body) {
        if (stmt_is(*stmt, PRIM_WINDOW_AT)) return true;
    }
    return false;
}

// A loop over a whole window is short enough to unroll, so the one around it counts as innermost.
static bool is_candidate(const Stmt *loop) {
    if (loop->kind != STMT_LOOP || !loop->operands.count) return false;
    if (has_loop(&loop->body) && !takes_window(&loop->body)) return false;
    const Type *rounds = loop->operands.items[0].type;
    size_t size = 0;
    visit_code(&loop->body, count_stmt, &size);
    return size <= MOST_STATEMENTS && (!type_is_integer(rounds) || rounds->high >= FEWEST_ROUNDS);
}

// Gives the code that is to stand for the loop; none if it is best as it is.
static Code split(Arena *arena, Unit *unit, Stmt *loop) {
    Local **renamed = ARENA_ARRAY(arena, Local *, unit->local_count);
    Stmt *safe = clone_code(arena, unit, (Code){&loop, 1, 0}, renamed).items[0];
    Code code = {0};
    Splitter s = {.lines = {.loop = safe,
                            .setters = ARENA_ARRAY(arena, const Stmt *, unit->local_count),
                            .before = {arena, unit, &code, loop->site}},
                  .round = safe->results.items[0],
                  .only_fills = true};
    visit_code(&(Code){&safe, 1, 0}, note_setter, s.lines.setters);
    if (!is_invariant(&s.lines, loop->operands.items[0])) return (Code){0};
    s.lines.span = COMPOSE(&s.lines.before, PRIM_SPAN, NULL, loop->operands.items[0]);
    simplify(&s, &safe->body);
    if (s.is_heavy || !s.checks || s.checks * STATEMENTS_PER_CHECK < s.statements) return (Code){0};
    take_turns(&s, safe, loop);
    return code;
}

static void split_in(Arena *arena, Unit *unit, Code *code, bool runs_often) {
    Code result = {0};
    VEC_EACH (item, *code) {
        Stmt *stmt = *item;
        Code parts = runs_often && is_candidate(stmt) ? split(arena, unit, stmt) : (Code){0};
        VEC_EACH (part, parts) VEC_PUSH(arena, result, *part);
        if (parts.count) continue;
        split_in(arena, unit, &stmt->body, runs_often || stmt->kind == STMT_LOOP);
        split_in(arena, unit, &stmt->otherwise, runs_often);
        VEC_PUSH(arena, result, stmt);
    }
    *code = result;
}

void split_loops(Arena *arena, Unit *unit) {
    VEC_EACH (item, unit->functions) {
        Function *function = *item;
        if (function->is_optimised)
            split_in(arena, unit, &function->body, function->kind != FUNCTION_MAIN);
    }
    prune(arena, unit, NULL, NULL);
}

#include "refine/lines.h"

bool is_invariant(const Lines *lines, Operand operand) {
    return !operand.local || !lines->setters[operand.local->id];
}

// The operation on integers that a statement stands for; or PRIM_COUNT.
static Prim operation_of(const Stmt *stmt) {
    if (stmt->kind != STMT_PRIM) return PRIM_COUNT;
    switch (stmt->op.prim) {
    case PRIM_ADD:
    case PRIM_ADD_INT:
    case PRIM_ADD_TAGGED: return PRIM_ADD_INT;
    case PRIM_SUBTRACT:
    case PRIM_SUBTRACT_INT:
    case PRIM_SUBTRACT_TAGGED: return PRIM_SUBTRACT_INT;
    case PRIM_MULTIPLY:
    case PRIM_MULTIPLY_INT:
    case PRIM_MULTIPLY_TAGGED: return PRIM_MULTIPLY_INT;
    case PRIM_LEAST:
    case PRIM_LEAST_TAGGED:
    case PRIM_MINIMUM_INT: return PRIM_MINIMUM_INT;
    case PRIM_GREATEST:
    case PRIM_GREATEST_TAGGED:
    case PRIM_MAXIMUM_INT: return PRIM_MAXIMUM_INT;
    case PRIM_COPY: return PRIM_COPY;
    default: return PRIM_COUNT;
    }
}

// A few sums with the round in one term, and one product. No part of that can then be so large that
// a double rounds it, while the whole is small enough to be an index.
static bool is_line_within(const Lines *lines, Operand number, int sums, bool may_multiply) {
    if (is_invariant(lines, number)) return number.type->kinds == RILL_IS(NUMBER);
    const Stmt *maker = lines->setters[number.local->id];
    if (maker == lines->loop) return true;
    Prim operation = operation_of(maker);
    if (operation == PRIM_COUNT || !sums) return false;
    const Operand *operands = maker->operands.items;
    if (operation == PRIM_COPY) return is_line_within(lines, operands[0], sums, may_multiply);
    if (operation == PRIM_MULTIPLY_INT && !may_multiply) return false;
    size_t fixed = is_invariant(lines, operands[1]);
    return is_invariant(lines, operands[fixed]) &&
           is_line_within(lines, operands[fixed], 0, false) &&
           is_line_within(lines, operands[!fixed], sums - 1,
                          may_multiply && operation != PRIM_MULTIPLY_INT);
}

enum { MOST_OPERATIONS = 5 };

bool is_line(const Lines *lines, Operand number) {
    return is_line_within(lines, number, MOST_OPERATIONS, true);
}

static bool is_constant(Operand operand, double number) {
    return operand.constant && operand.constant->number == number;
}

// What comes out may be too large for the facts about an integer, so it claims none.
static Operand compute(const Composer *c, Prim prim, Operand a, Operand b) {
    bool is_product = prim == PRIM_MULTIPLY_INT;
    if (is_constant(b, is_product)) return a;
    if (is_constant(a, is_product) && prim != PRIM_SUBTRACT_INT) return b;
    if (is_product && (is_constant(a, 0) || is_constant(b, 0))) return number_operand(c->arena, 0);
    if (!a.constant || !b.constant || is_product) return COMPOSE(c, prim, &type_number, a, b);
    double x = a.constant->number, y = b.constant->number;
    return number_operand(c->arena, prim == PRIM_ADD_INT ? x + y : x - y);
}

static Operand term(const Lines *lines, Operand number) {
    const Type *type = number.type;
    bool is_at_hand = !number.local || number.local->rep == REP_INT;
    if (is_at_hand && type_is_integer(type) && type->low >= INT32_MIN && type->high <= INT32_MAX)
        return number;
    const Composer *c = &lines->before;
    // Its type may rest on a check inside the loop.
    if (number.local && number.local->rep != REP_INT) number.type = &type_number;
    if (number.local && number.local->rep == REP_INT) number.type = type_count(c->arena, true);
    Operand whole = COMPOSE(c, PRIM_SPAN_TERM, type_integer(c->arena, INT32_MIN, INT32_MAX),
                            lines->span, number);
    VEC_LAST(*c->code)->is_observable = true;
    return whole;
}

Line level_line(const Lines *lines, Operand integer) {
    return (Line){integer, number_operand(lines->before.arena, 0)};
}

Line line_of(const Lines *lines, Operand number) {
    const Composer *c = &lines->before;
    if (is_invariant(lines, number)) return level_line(lines, term(lines, number));
    const Stmt *maker = lines->setters[number.local->id];
    if (maker == lines->loop)
        return (Line){number_operand(c->arena, 0), number_operand(c->arena, 1)};
    Prim prim = operation_of(maker);
    Line a = line_of(lines, maker->operands.items[0]);
    if (prim == PRIM_COPY) return a;
    Line b = line_of(lines, maker->operands.items[1]);
    bool is_b_fixed = is_invariant(lines, maker->operands.items[1]);
    Line moving = is_b_fixed ? a : b, fixed = is_b_fixed ? b : a;
    // The span keeps to the rounds in which the limit does not bite.
    if (prim == PRIM_MINIMUM_INT) require_natural(lines, line_difference(lines, fixed, moving, 0));
    if (prim == PRIM_MAXIMUM_INT) require_natural(lines, line_difference(lines, moving, fixed, 0));
    if (prim == PRIM_MINIMUM_INT || prim == PRIM_MAXIMUM_INT) return moving;
    if (prim != PRIM_MULTIPLY_INT)
        return (Line){compute(c, prim, a.start, b.start), compute(c, prim, a.step, b.step)};
    Operand factor = fixed.start;
    return (Line){compute(c, prim, term(lines, moving.start), factor),
                  compute(c, prim, moving.step, factor)};
}

Line line_difference(const Lines *lines, Line a, Line b, int constant) {
    const Composer *c = &lines->before;
    Operand start = compute(c, PRIM_SUBTRACT_INT, a.start, b.start);
    return (Line){compute(c, PRIM_ADD_INT, start, number_operand(c->arena, constant)),
                  compute(c, PRIM_SUBTRACT_INT, a.step, b.step)};
}

void require_natural(const Lines *lines, Line line) {
    COMPOSE(&lines->before, PRIM_SPAN_REQUIRE, NULL, lines->span, line.start, line.step);
}

Operand point_on(const Composer *c, Line line, Operand round, const Type *type) {
    return COMPOSE(c, PRIM_ADD_INT, type, line.start,
                   compute(c, PRIM_MULTIPLY_INT, line.step, round));
}

// guess.c: runs a loop on integers where that cannot be proved right, only checked.
//
// A `while` that takes remainders is nearly always about whole numbers, but its state has no known
// range. If it has no effects it is written twice. The first version checks that every number stays
// whole and exact, and at the first that does not, the second starts again from the beginning.
#include "specialise/specialiser.h"

#include <math.h>

static const Type *exact_type(Specialiser *sp, double low, double high) {
    const double most = (double)(MAX_EXACT - 1);
    return type_integer(sp->arena, fmin(fmax(low, -most), most), fmax(fmin(high, most), -most));
}

// Negative numbers are rare enough to be left to the second version.
Value *guess_integer(Specialiser *sp, Value *number) {
    if (!sp->at.retreat || type_rep(number->type) != REP_DOUBLE || number->constant) return number;
    Value *whole = WRITE_AS(sp, exact_type(sp, 0, INFINITY), PRIM_TRUNCATE, number);
    leave_when(sp, negation(sp, WRITE(sp, PRIM_IS_NATURAL, whole, number)), sp->at.retreat);
    return whole;
}

Value *guess_exact(Specialiser *sp, Prim prim, Value *a, Value *b, double low, double high) {
    Value *result = WRITE_AS(sp, exact_type(sp, low, high), prim, a, b);
    leave_when(sp, WRITE(sp, PRIM_IS_INEXACT, result), sp->at.retreat);
    return result;
}

Value *rule_divide(Specialiser *sp, const Instr *instr, Values args) {
    Value *a = args.items[0], *b = args.items[1];
    bool are_natural = type_is_natural(a->type) && type_is_natural(b->type);
    if (!sp->at.retreat || !are_natural || instr->result->is_rounded) return NULL;
    Value *is_even = equality(sp, arithmetic(sp, PRIM_REMAINDER, a, b), number_value(sp, 0));
    leave_when(sp, negation(sp, is_even), sp->at.retreat);
    return WRITE_AS(sp, exact_type(sp, 0, (double)a->type->high), PRIM_QUOTIENT_NATURAL, a, b);
}

static Value *guess_state(Specialiser *sp, Value *state) {
    const Shape *shape = type_sole_shape(state->type);
    if (!shape) return guess_integer(sp, state);
    Values fields = {0};
    for (size_t i = 0; i < shape->keys.count; i++) {
        VEC_PUSH(sp->arena, fields, guess_state(sp, field_at(sp, state, state->type, i)));
    }
    return make_shaped(sp, shape, fields);
}

static bool is_repeatable(const Frame *before, const Frame *after) {
    return after->tally.unrepeatable == before->tally.unrepeatable;
}

Value *walk_loop(Specialiser *sp, const Instr *instr, Value *first) {
    Code *ahead = write_gap(sp);
    const Frame before = sp->at;
    write_while(sp, instr, first);
    const Frame after = sp->at;
    bool has_remainders = after.tally.remainders > before.tally.remainders;
    if (!sp->optimise || before.retreat || sp->fuel <= 0 || !has_remainders) return never_value(sp);
    if (!is_repeatable(&before, &after)) return never_value(sp);

    sp->at = before;
    sp->at.code = ahead;
    Trial *trial = begin_trial(sp);
    sp->at.retreat = open_block(sp).stmt;
    write_while(sp, instr, guess_state(sp, first));
    trial->is_void = !is_repeatable(&before, &sp->at);
    if (trial->is_void) *ahead = (Code){0};
    sp->at = after;
    sp->at.tally.unrepeatable++; // The loops around it are not written twice as well.
    return never_value(sp);
}

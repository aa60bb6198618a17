#include "specialise/rules/comparisons.h"

#include "specialise/control/guard.h"
#include "specialise/rules/checks.h"
#include "specialise/rules/numbers.h"
#include "specialise/writing/parts.h"

#include <math.h>
#include <string.h>

enum { SCALARS = RILL_IS(BOOL) | RILL_IS(NUMBER) | RILL_IS(STRING) | RILL_IS(ATOM) };

static bool are_integers(const Value *a, const Value *b) {
    return type_is_integer(a->type) && type_is_integer(b->type);
}

// Two numbers that a double cannot tell apart may still differ in their digits.
static bool are_plain_enough(const Value *a, const Value *b) {
    return has_kind(a, RILL_NUMBER) && has_kind(b, RILL_NUMBER) &&
           !(a->type->may_be_wide && b->type->may_be_wide);
}

static bool is_name(const Value *value) {
    return has_kind(value, RILL_STRING) && value->type->is_name;
}

static bool is_ascii_character(const Value *value) {
    return value->constant && has_kind(value, RILL_STRING) && value->constant->length == 1;
}

// Every other character comes after those of ASCII, whichever way strings are ordered.
static bool compare_by_code_point(const Value *a, const Value *b) {
    return type_is_character(a->type) && type_is_character(b->type) &&
           (is_ascii_character(a) || is_ascii_character(b));
}

static Value *code_point(Specialiser *sp, Value *character) {
    enum { LAST_CODE_POINT = 0x10ffff };
    if (is_ascii_character(character)) return number_value(sp, *character->constant->text);
    return WRITE_AS(sp, type_integer(sp->arena, 0, LAST_CODE_POINT), PRIM_CODE_POINT, character);
}

// Equality

static bool same_constants(const Constant *a, const Constant *b) {
    if (a->kind != b->kind) return false;
    if (a->kind != RILL_STRING) return a->number == b->number;
    return a->length == b->length && memcmp(a->text, b->text, a->length) == 0;
}

static Value *number_equality(Specialiser *sp, Value *a, Value *b) {
    if (!are_integers(a, b)) return WRITE(sp, PRIM_EQUAL_DOUBLE, a, b);
    if (a->type->high < b->type->low || a->type->low > b->type->high) return bool_value(sp, false);
    return a->local == b->local ? bool_value(sp, true) : WRITE(sp, PRIM_EQUAL_INT, a, b);
}

static Value *string_equality(Specialiser *sp, Value *a, Value *b) {
    if (a->local == b->local) return bool_value(sp, true);
    if (is_name(a) && is_name(b)) return WRITE(sp, PRIM_EQUAL_NAME, a, b);
    if (a->type->is_character && b->type->is_character)
        return number_equality(sp, code_point(sp, a), code_point(sp, b));
    return a->constant ? WRITE(sp, PRIM_EQUAL_STRING, b, a) : WRITE(sp, PRIM_EQUAL_STRING, a, b);
}

Value *equality(Specialiser *sp, Value *a, Value *b) {
    if (!sp->at.is_reachable) return never_value(sp);
    if (a->constant && b->constant) return bool_value(sp, same_constants(a->constant, b->constant));
    if (!(a->type->kinds & b->type->kinds)) return bool_value(sp, false);
    if (are_plain_enough(a, b)) return number_equality(sp, a, b);
    RillKinds kinds = a->type->kinds | b->type->kinds;
    if (kinds == RILL_IS(STRING)) return string_equality(sp, a, b);
    if (kinds == RILL_IS(BOOL) && a->local != b->local) return WRITE(sp, PRIM_EQUAL_BOOL, a, b);
    if (kinds == RILL_IS(ATOM)) return WRITE(sp, PRIM_EQUAL_ATOM, a, b);
    return WRITE(sp, PRIM_SAME, a, b);
}

// As in `$position == list[0, 0]`; NULL unless both have one small shape, with scalars in it.
static Value *equality_of_fields(Specialiser *sp, Value *a, Value *b) {
    enum { MAX_COMPARED = 6 };
    const Shape *shape = type_sole_shape(a->type);
    if (!shape || shape != type_sole_shape(b->type) || shape->keys.count > MAX_COMPARED)
        return NULL;
    for (size_t i = 0; i < shape->keys.count; i++) {
        if (!type_is(a->type->fields[i], SCALARS)) return NULL;
    }
    Value *same = bool_value(sp, true);
    for (size_t i = 0; i < shape->keys.count; i++) {
        Value *field = field_at(sp, a, i);
        same = both(sp, same, equality(sp, field, field_at(sp, b, i)));
    }
    return same;
}

Value *rule_equal(Specialiser *sp, const Instr *instr, Values args) {
    Value *a = args.items[0], *b = args.items[1];
    // A dispatch tests one name against many, which the C compiler can make a `switch`.
    if (instr->prim == PRIM_SAME && is_name(a) && is_name(b) && !a->constant)
        return WRITE(sp, PRIM_EQUAL_INT, WRITE(sp, PRIM_NAME_INDEX, a),
                     WRITE(sp, PRIM_NAME_INDEX, b));
    return type_is(a->type, SCALARS) ? equality(sp, a, b) : equality_of_fields(sp, a, b);
}

// Order

static bool is_finite(const Value *number) {
    return number->type->is_integer || (number->constant && isfinite(number->constant->number));
}

Value *number_order(Specialiser *sp, Value *a, Value *b, bool or_equal) {
    if (!are_integers(a, b)) {
        if (!or_equal) return WRITE(sp, PRIM_LESS_DOUBLE, a, b);
        if (is_finite(a) || is_finite(b)) return WRITE(sp, PRIM_AT_LEAST_DOUBLE, b, a);
        return WRITE(sp, PRIM_LESS_EQUAL_DOUBLE, a, b);
    }
    if (a->type->high < b->type->low + or_equal) return bool_value(sp, true);
    if (a->type->low >= b->type->high + or_equal) return bool_value(sp, false);
    if (a->local == b->local) return bool_value(sp, or_equal);
    if (are_held_as_doubles(a, b))
        return or_equal ? WRITE(sp, PRIM_AT_LEAST_DOUBLE, b, a) : WRITE(sp, PRIM_LESS_DOUBLE, a, b);
    return WRITE(sp, or_equal ? PRIM_LESS_EQUAL_INT : PRIM_LESS_INT, a, b);
}

// A number can be ordered against nothing else, so past the comparison its partner is one too.
static void require_number_beside(Specialiser *sp, const Instr *instr, Values args, size_t known) {
    Value *other = args.items[!known];
    if (!type_is_plain_number(args.items[known]->type) || !(other->type->kinds & RILL_IS(NUMBER)) ||
        sp->at.catcher)
        return;
    fail_when(sp, negation(sp, is_of_kinds(sp, other, RILL_IS(NUMBER))), RILL_R002, instr, args);
    narrow(sp, instr->args.items[!known], RILL_IS(NUMBER));
    args.items[!known] = narrowed(sp, other, RILL_IS(NUMBER));
}

Value *rule_order(Specialiser *sp, const Instr *instr, Values args) {
    require_number_beside(sp, instr, args, 0);
    require_number_beside(sp, instr, args, 1);
    bool is_reversed = instr->prim == PRIM_GREATER || instr->prim == PRIM_GREATER_EQUAL;
    bool or_equal = instr->prim == PRIM_LESS_EQUAL || instr->prim == PRIM_GREATER_EQUAL;
    Value *a = args.items[is_reversed], *b = args.items[!is_reversed];
    if (are_plain_enough(a, b)) return number_order(sp, a, b, or_equal);
    if (!has_kind(a, RILL_STRING) || !has_kind(b, RILL_STRING)) return NULL;
    if (compare_by_code_point(a, b))
        return number_order(sp, code_point(sp, a), code_point(sp, b), or_equal);
    return number_order(sp, WRITE(sp, PRIM_STRING_ORDER, a, b), number_value(sp, 0), or_equal);
}

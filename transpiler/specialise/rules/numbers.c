#include "specialise/rules/numbers.h"

#include "specialise/rules/library.h"

#include <float.h>
#include <math.h>

static Value *write_integer(Specialiser *sp, Prim prim, const Type *type, Values operands) {
    if (type->low == type->high) return number_value(sp, (double)type->low);
    return write_prim(sp, prim, type, operands);
}

// For a result that is no further from 0 than `source`, and so is a count if that is one.
static const Type *no_larger_than(Specialiser *sp, const Type *source, double low, double high) {
    Type *type = type_copy(sp->arena, type_integer(sp->arena, low, high));
    type->is_count = source->is_count && !type_can_count(type);
    return type;
}

static double magnitude(const Type *integer) {
    return fmax(-(double)integer->low, (double)integer->high);
}

bool are_held_as_doubles(const Value *a, const Value *b) {
    return !(a->local && a->local->rep == REP_INT) && !(b->local && b->local->rep == REP_INT);
}

// Sums and products

typedef struct {
    double low, high;
} Bounds;

static Bounds bounds_of(Prim prim, const Type *a, const Type *b) {
    if (prim == PRIM_ADD) return (Bounds){(double)(a->low + b->low), (double)(a->high + b->high)};
    if (prim == PRIM_SUBTRACT)
        return (Bounds){(double)(a->low - b->high), (double)(a->high - b->low)};
    double corners[] = {(double)a->low * (double)b->low, (double)a->low * (double)b->high,
                        (double)a->high * (double)b->low, (double)a->high * (double)b->high};
    Bounds bounds = {corners[0], corners[0]};
    for (size_t i = 1; i < COUNT_OF(corners); i++) {
        bounds = (Bounds){fmin(bounds.low, corners[i]), fmax(bounds.high, corners[i])};
    }
    return bounds;
}

static bool is_step_from(const Type *count, const Type *step) {
    return count->is_count && magnitude(step) <= MAX_COUNT_STEP;
}

// NULL if a double might round the result.
static Value *integer_arithmetic(Specialiser *sp, Prim prim, Value *a, Value *b) {
    Bounds bounds = bounds_of(prim, a->type, b->type);
    const Type *type = type_integer(sp->arena, bounds.low, bounds.high);
    if (prim != PRIM_MULTIPLY && (is_step_from(a->type, b->type) || is_step_from(b->type, a->type)))
        type = type_count(sp->arena, bounds.low < 0);
    if (!type->is_integer) return NULL;
    if (are_held_as_doubles(a, b)) return write_integer(sp, prim, type, VALUES(a, b));
    prim = prim == PRIM_ADD        ? PRIM_ADD_INT
           : prim == PRIM_SUBTRACT ? PRIM_SUBTRACT_INT
                                   : PRIM_MULTIPLY_INT;
    return write_integer(sp, prim, type, VALUES(a, b));
}

// The type of a sum or a product of whole numbers that is no integer.
static const Type *large_result(Specialiser *sp, Prim prim, Whole a, Whole b) {
    if (!a.bits || !b.bits) return &type_number;
    unsigned most = a.bits > b.bits ? a.bits : b.bits, least = a.bits + b.bits - most;
    bool is_rounded_away = most - least > DBL_MANT_DIG;
    return type_large(sp->arena,
                      (Whole){prim == PRIM_MULTIPLY ? most + least : most + !is_rounded_away,
                              a.may_be_negative || b.may_be_negative || prim == PRIM_SUBTRACT});
}

// Remainders and quotients

// It has the sign of the dividend, and is smaller than the divisor.
static Value *integer_remainder(Specialiser *sp, Value *a, Value *b) {
    const Type *x = a->type, *y = b->type;
    if (a->constant && b->constant && y->low) return number_value(sp, (double)(x->low % y->low));
    double most = fmax(magnitude(y) - 1, 0);
    const Type *type = no_larger_than(sp, x->is_count ? x : y, fmax(fmin((double)x->low, 0), -most),
                                      fmin(fmax((double)x->high, 0), most));
    bool is_natural = type_is_natural(x) && type_is_natural(y);
    return write_integer(sp, is_natural ? PRIM_REMAINDER_NATURAL : PRIM_REMAINDER_INT, type,
                         VALUES(a, b));
}

// A few sums and products of natural numbers, on integers that stop at their largest; or NULL.
static Value *saturated(Specialiser *sp, Value *x, int levels) {
    if (type_is_natural(x->type)) return x;
    const Origin *sum = origin_if(x, PRIM_ADD), *made = sum ? sum : origin_if(x, PRIM_MULTIPLY);
    if (!made || !levels) return NULL;
    Value *a = saturated(sp, made->operands.items[0], levels - 1);
    Value *b = a ? saturated(sp, made->operands.items[1], levels - 1) : NULL;
    if (!b) return NULL;
    // It may be too large for the facts about an integer, so it claims none.
    return WRITE_AS(sp, &type_number, sum ? PRIM_ADD_SATURATING : PRIM_MULTIPLY_SATURATING, a, b);
}

// In `$seed * 1103515245 % 2147483648` a double may round the product. But it stays whole, so the
// remainder has a known range, and whatever is computed from it is an integer too.
static Value *large_remainder(Specialiser *sp, Value *a, Value *b) {
    enum { MAX_LEVELS = 4 };
    Whole dividend = type_whole(a->type);
    if (!dividend.bits || !type_is_natural(b->type)) return NULL;
    double most = fmax((double)b->type->high - 1, 0);
    const Type *type = no_larger_than(sp, b->type, dividend.may_be_negative ? -most : 0, most);
    Value *whole = saturated(sp, a, MAX_LEVELS);
    return whole ? WRITE_AS(sp, type, PRIM_REMAINDER_LARGE, whole, a, b)
                 : WRITE_AS(sp, type, PRIM_AS_INTEGER, WRITE(sp, PRIM_REMAINDER, a, b));
}

// `math::floor($a / $b)` is how a script divides whole numbers. Below 2^53, the rounding of the
// quotient never reaches the next whole number.
static Value *floored_quotient(Specialiser *sp, Value *a, Value *b) {
    if (!type_is_natural(b->type)) return WRITE(sp, PRIM_QUOTIENT, a, b);
    if (!type_is_integer(a->type))
        return WRITE_AS(sp, type_large(sp->arena, type_whole(a->type)), PRIM_QUOTIENT, a, b);
    double divisor = fmax((double)b->type->low, 1);
    const Type *type = no_larger_than(sp, a->type, fmin(floor((double)a->type->low / divisor), 0),
                                      fmax(floor((double)a->type->high / divisor), 0));
    return write_integer(sp, a->type->low < 0 ? PRIM_QUOTIENT_INT : PRIM_QUOTIENT_NATURAL, type,
                         VALUES(a, b));
}

Value *arithmetic(Specialiser *sp, Prim prim, Value *a, Value *b) {
    bool are_integers = type_is_integer(a->type) && type_is_integer(b->type);
    if (prim == PRIM_REMAINDER) {
        Value *remainder = (are_integers ? integer_remainder : large_remainder)(sp, a, b);
        return remainder ? remainder : WRITE(sp, prim, a, b);
    }
    Value *integer = are_integers ? integer_arithmetic(sp, prim, a, b) : NULL;
    if (integer) return integer;
    return WRITE_AS(sp, large_result(sp, prim, type_whole(a->type), type_whole(b->type)), prim, a,
                    b);
}

Value *rule_arithmetic(Specialiser *sp, const Instr *instr, Values args) {
    Value *a = args.items[0];
    if (instr->prim != PRIM_NEGATE) return arithmetic(sp, instr->prim, a, args.items[1]);
    return type_is_integer(a->type) ? arithmetic(sp, PRIM_SUBTRACT, number_value(sp, 0), a) : NULL;
}

// The module `math`

static Value *extreme_of(Specialiser *sp, Prim prim, double (*pick)(double, double), Value *a,
                         Value *b) {
    const Type *x = a->type, *y = b->type;
    if (!x->kinds || !y->kinds) return never_value(sp);
    const Type *type =
        no_larger_than(sp, type_join(sp->arena, x, y), pick((double)x->low, (double)y->low),
                       pick((double)x->high, (double)y->high));
    return write_integer(sp, prim, type, VALUES(a, b));
}

Value *least_of(Specialiser *sp, Value *a, Value *b) {
    return extreme_of(sp, PRIM_MINIMUM_INT, fmin, a, b);
}

Value *greatest_of(Specialiser *sp, Value *a, Value *b) {
    return extreme_of(sp, PRIM_MAXIMUM_INT, fmax, a, b);
}

static Value *either_number(Specialiser *sp, Prim prim, Value *a, Value *b) {
    Whole whole = type_whole(type_join(sp->arena, a->type, b->type));
    return WRITE_AS(sp, type_large(sp->arena, whole), prim, a, b);
}

// Only for functions whose result is exact, so that a C compiler that folds one agrees with libm.
static Value *c_function(Specialiser *sp, const char *name, Value *x) {
    return WRITE(sp, PRIM_MATH, text_value(sp, name), x);
}

static Value *rounded(Specialiser *sp, const char *name, Value *x) {
    if (!type_is_integer(x->type)) return WRITE(sp, PRIM_ROUNDED, text_value(sp, name), x);
    return x->type->may_be_wide ? NULL : x;
}

static Value *absolute(Specialiser *sp, Value *x) {
    if (!type_is_integer(x->type)) return c_function(sp, "fabs", x);
    const Type *type = no_larger_than(sp, x->type, 0, magnitude(x->type));
    return write_integer(sp, PRIM_ABSOLUTE_INT, type, VALUES(x));
}

// A power that a double can hold comes out exactly.
static Value *power(Specialiser *sp, const Instr *instr, Values args) {
    Value *x = args.items[0], *y = args.items[1];
    if (y->constant && y->constant->number == 2) return arithmetic(sp, PRIM_MULTIPLY, x, x);
    const Type *type = &type_number;
    if (type_is_natural(x->type) && type_is_natural(y->type))
        type = type_integer(sp->arena, x->type->low > 0,
                            fmax(pow((double)x->type->high, (double)y->type->high), 1));
    return write_safe_builtin(sp, instr->builtin, args, type);
}

Value *rule_math(Specialiser *sp, const Instr *instr, Values args) {
    if (!args.count || !has_kind(args.items[0], RILL_NUMBER)) return NULL;
    Value *x = args.items[0], *y = VEC_LAST(args);
    bool are_integers = type_is_integer(x->type) && type_is_integer(y->type);
    const Origin *division = origin_if(x, PRIM_DIVIDE);
    switch (instr->builtin->id) {
    case BUILTIN_math_floor:
        if (!division) return rounded(sp, "floor", x);
        return floored_quotient(sp, division->operands.items[0], division->operands.items[1]);
    case BUILTIN_math_ceil: return rounded(sp, "ceil", x);
    case BUILTIN_math_round: return rounded(sp, "round", x);
    case BUILTIN_math_abs: return absolute(sp, x);
    case BUILTIN_math_sqrt: return c_function(sp, "sqrt", x);
    case BUILTIN_math_pow: return power(sp, instr, args);
    case BUILTIN_math_min:
        return are_integers ? least_of(sp, x, y) : either_number(sp, PRIM_LEAST, x, y);
    case BUILTIN_math_max:
        return are_integers ? greatest_of(sp, x, y) : either_number(sp, PRIM_GREATEST, x, y);
    case BUILTIN_math_sin:
    case BUILTIN_math_cos:
    case BUILTIN_math_tan:
    case BUILTIN_math_atan2:
    case BUILTIN_math_log:
    case BUILTIN_math_exp: return write_safe_builtin(sp, instr->builtin, args, &type_number);
    default: return NULL;
    }
}

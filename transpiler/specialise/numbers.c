// numbers.c: arithmetic and comparisons.
//
// Numbers are doubles. An operation is done on integers only where the ranges of its operands show
// that a double would give exactly the same, the sign of a zero aside.
#include "specialise/specialiser.h"

#include <math.h>

static Value *write_integer(Specialiser *sp, Prim prim, const Type *type, Value *a, Value *b) {
    if (type->low == type->high) return number_value(sp, (double)type->low);
    return WRITE_AS(sp, type, prim, a, b);
}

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

// It has the sign of the dividend, and is smaller than the divisor.
static Value *integer_remainder(Specialiser *sp, Value *a, Value *b) {
    const Type *x = a->type, *y = b->type;
    if (a->constant && b->constant && y->low) return number_value(sp, (double)(x->low % y->low));
    double most = fmax(fmax(-(double)y->low, (double)y->high) - 1, 0);
    const Type *type = type_integer(sp->arena, fmax(fmin((double)x->low, 0), -most),
                                    fmin(fmax((double)x->high, 0), most));
    Value *position = type->low < type->high ? position_in_cycle(sp, a, b) : NULL;
    if (position) return retype(sp, position, type);
    bool is_natural = type_is_natural(x) && type_is_natural(y);
    return write_integer(sp, is_natural ? PRIM_REMAINDER_NATURAL : PRIM_REMAINDER_INT, type, a, b);
}

static Value *integer_arithmetic(Specialiser *sp, Prim prim, Value *a, Value *b) {
    if (prim == PRIM_REMAINDER) return integer_remainder(sp, a, b);
    Bounds bounds = bounds_of(prim, a->type, b->type);
    const Type *type = type_integer(sp->arena, bounds.low, bounds.high);
    prim = prim == PRIM_ADD        ? PRIM_ADD_INT
           : prim == PRIM_SUBTRACT ? PRIM_SUBTRACT_INT
                                   : PRIM_MULTIPLY_INT;
    if (type->is_integer) return write_integer(sp, prim, type, a, b);
    if (!sp->at.retreat) return NULL;
    if (fmax(-bounds.low, bounds.high) >= 0x1p62) prim = PRIM_MULTIPLY_SATURATING;
    return guess_exact(sp, prim, a, b, bounds.low, bounds.high);
}

// A few sums and products of natural numbers, on integers that stop at their largest; or NULL.
static Value *saturated(Specialiser *sp, Value *x, int levels) {
    if (type_is_natural(x->type)) return x;
    const Stmt *sum = origin_if(x, PRIM_ADD), *made = sum ? sum : origin_if(x, PRIM_MULTIPLY);
    if (!made || !levels) return NULL;
    Value *a = saturated(sp, made->operands.items[0], levels - 1);
    Value *b = a ? saturated(sp, made->operands.items[1], levels - 1) : NULL;
    return b ? WRITE(sp, sum ? PRIM_ADD_SATURATING : PRIM_MULTIPLY_SATURATING, a, b) : NULL;
}

// In `x * y % m` a double may round the product, but it stays whole, and so does the remainder.
static Value *large_remainder(Specialiser *sp, Value *a, Value *b) {
    enum { MAX_LEVELS = 3 }; // Far from overflowing a double.
    if (type_is_integer(a->type) || !type_is_natural(b->type)) return NULL;
    Value *whole = saturated(sp, a, MAX_LEVELS);
    if (!whole) return NULL;
    const Type *type = type_integer(sp->arena, 0, fmax((double)b->type->high - 1, 0));
    return WRITE_AS(sp, type, PRIM_REMAINDER_LARGE, whole, a, b);
}

Value *arithmetic(Specialiser *sp, Prim prim, Value *a, Value *b) {
    if (prim == PRIM_REMAINDER) {
        Value *remainder = large_remainder(sp, a, b);
        if (remainder) return remainder;
        a = guess_integer(sp, a);
        b = guess_integer(sp, b);
    }
    bool are_integers = type_is_integer(a->type) && type_is_integer(b->type);
    Value *result = are_integers ? integer_arithmetic(sp, prim, a, b) : NULL;
    return result ? result : WRITE(sp, prim, a, b);
}

Value *rule_arithmetic(Specialiser *sp, const Instr *instr, Values args) {
    Value *a = args.items[0];
    if (instr->prim != PRIM_NEGATE) return arithmetic(sp, instr->prim, a, args.items[1]);
    return type_is_integer(a->type) ? arithmetic(sp, PRIM_SUBTRACT, number_value(sp, 0), a) : NULL;
}

// `a < b`, or with `or_equal` `a <= b`.
static Value *integer_order(Specialiser *sp, Value *a, Value *b, bool or_equal) {
    if (a->type->high < b->type->low + or_equal) return bool_value(sp, true);
    if (a->type->low >= b->type->high + or_equal) return bool_value(sp, false);
    if (a->local == b->local) return bool_value(sp, or_equal);
    return WRITE(sp, or_equal ? PRIM_LESS_EQUAL_INT : PRIM_LESS_INT, a, b);
}

Value *rule_order(Specialiser *sp, const Instr *instr, Values args) {
    bool is_reversed = instr->prim == PRIM_GREATER || instr->prim == PRIM_GREATER_EQUAL;
    bool or_equal = instr->prim == PRIM_LESS_EQUAL || instr->prim == PRIM_GREATER_EQUAL;
    Value *a = args.items[is_reversed], *b = args.items[!is_reversed];
    if (type_is_integer(a->type) && type_is_integer(b->type))
        return integer_order(sp, a, b, or_equal);
    if ((a->type->kinds | b->type->kinds) != RILL_IS(NUMBER)) return NULL;
    if (a->type->may_be_wide && b->type->may_be_wide) return NULL;
    return WRITE(sp, or_equal ? PRIM_LESS_EQUAL_DOUBLE : PRIM_LESS_DOUBLE, a, b);
}

static Value *number_equality(Specialiser *sp, Value *a, Value *b) {
    if (type_is_integer(a->type) && type_is_integer(b->type)) {
        if (a->type->high < b->type->low || a->type->low > b->type->high)
            return bool_value(sp, false);
        return a->local == b->local ? bool_value(sp, true) : WRITE(sp, PRIM_EQUAL_INT, a, b);
    }
    // `x % 2 == 0` need not turn the remainder back into a double.
    const Stmt *remainder = origin_if(a, PRIM_REMAINDER);
    if (remainder && type_is_integer(remainder->operands.items[1]->type) &&
        type_is_integer(b->type)) {
        return WRITE(sp, PRIM_HAS_REMAINDER, remainder->operands.items[0],
                     remainder->operands.items[1], b);
    }
    return WRITE(sp, PRIM_EQUAL_DOUBLE, a, b);
}

Value *equality(Specialiser *sp, Value *a, Value *b) {
    RillKinds kinds = a->type->kinds | b->type->kinds;
    bool both_wide = a->type->may_be_wide && b->type->may_be_wide;
    if (kinds == RILL_IS(NUMBER) && !both_wide) return number_equality(sp, a, b);
    if (kinds == RILL_IS(STRING)) return WRITE(sp, PRIM_EQUAL_STRING, a, b);
    if (kinds == RILL_IS(BOOL) && a->local != b->local) return WRITE(sp, PRIM_EQUAL_BOOL, a, b);
    return WRITE(sp, PRIM_SAME, a, b);
}

Value *rule_equal(Specialiser *sp, const Instr *instr, Values args) {
    (void)instr;
    const RillKinds scalars = RILL_IS(BOOL) | RILL_IS(NUMBER) | RILL_IS(STRING) | RILL_IS(ATOM);
    Value *a = args.items[0], *b = args.items[1];
    return type_is(a->type, scalars) ? equality(sp, a, b) : NULL;
}

Value *math_function(Specialiser *sp, const Builtin *builtin, Value *x) {
    static const char *const c_names[BUILTIN_COUNT] = {[BUILTIN_math_floor] = "floor",
                                                       [BUILTIN_math_ceil] = "ceil",
                                                       [BUILTIN_math_abs] = "fabs",
                                                       [BUILTIN_math_sqrt] = "sqrt"};
    if (!c_names[builtin->id]) return NULL;
    // `floor(a / b)` is how a script divides whole numbers. Below 2^53 the rounding of the
    // quotient never reaches the next whole number.
    const Stmt *division = builtin->id == BUILTIN_math_floor ? origin_if(x, PRIM_DIVIDE) : NULL;
    if (division) {
        Value *a = division->operands.items[0], *b = division->operands.items[1];
        if (type_is_natural(a->type) && type_is_natural(b->type)) {
            int64_t most = a->type->high / (b->type->low ? b->type->low : 1);
            return write_integer(sp, PRIM_QUOTIENT_NATURAL,
                                 type_integer(sp->arena, 0, (double)most), a, b);
        }
    }
    return WRITE(sp, PRIM_MATH, text_value(sp, c_names[builtin->id]), x);
}

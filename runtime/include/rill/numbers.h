// numbers.h: arithmetic on doubles and on integers that stand for them. For emitted C.
#ifndef RILL_NUMBERS_H
#define RILL_NUMBERS_H

#include <rill/generated.h>

RILL_FAST RillValue rill_integer(int64_t n) { return rill_number((double)n); }

RILL_FAST int64_t rill_minimum(int64_t a, int64_t b) { return a < b ? a : b; }
RILL_FAST int64_t rill_maximum(int64_t a, int64_t b) { return a > b ? a : b; }

RILL_FAST int64_t rill_natural_remainder(int64_t a, int64_t b) {
    return (int64_t)((uint64_t)a % (uint64_t)b);
}

RILL_FAST int64_t rill_natural_quotient(int64_t a, int64_t b) {
    return (int64_t)((uint64_t)a / (uint64_t)b);
}

// `b` is above 0.
RILL_FAST int64_t rill_floored_quotient(int64_t a, int64_t b) { return a / b - (a % b < 0); }

RILL_FAST int64_t rill_saturating_sum(int64_t a, int64_t b) {
    int64_t sum;
    return __builtin_add_overflow(a, b, &sum) ? INT64_MAX : sum;
}

RILL_FAST int64_t rill_saturating_product(int64_t a, int64_t b) {
    int64_t product;
    return __builtin_mul_overflow(a, b, &product) ? INT64_MAX : product;
}

// Whether a double might have rounded it.
RILL_FAST bool rill_is_inexact(int64_t n) {
    const uint64_t most = ((uint64_t)1 << 53) - 1;
    return RILL_UNLIKELY((uint64_t)n + most > 2 * most);
}

// Drops the fraction. Gives INT64_MIN for a number that is out of range, or none at all.
RILL_FAST int64_t rill_truncate(double x) {
#ifdef __x86_64__
    // The processor does just that, but a C compiler folds the same instruction differently.
    int64_t whole;
    if (!__builtin_constant_p(x)) {
        __asm__("cvttsd2si %1, %0" : "=r"(whole) : "x"(x));
        return whole;
    }
#endif
    return __builtin_fabs(x) < 0x1p63 ? (int64_t)x : INT64_MIN;
}

// Stores the number as an integer, and tells whether that is the same number.
RILL_FAST bool rill_is_whole(double x, int64_t *whole) {
    *whole = rill_truncate(x);
    return (double)*whole == x;
}

// Without SSE4.1, which not every x86-64 has, a C compiler makes calls of these.
RILL_FAST double rill_floor(double x) {
    if (RILL_UNLIKELY(!(__builtin_fabs(x) < 0x1p52))) return x;
    int64_t whole = (int64_t)x;
    return (double)(whole - ((double)whole > x));
}

RILL_FAST double rill_ceil(double x) { return -rill_floor(-x); }
RILL_FAST double rill_round(double x) { return __builtin_round(x); }

// As `math::min` and `math::max`, which pass a NaN on.
RILL_FAST double rill_least(double a, double b) {
    return RILL_UNLIKELY(a != a) ? a : a < b ? a : b; // NOLINT(misc-redundant-expression)
}

RILL_FAST double rill_greatest(double a, double b) {
    return RILL_UNLIKELY(a != a) ? a : a > b ? a : b; // NOLINT(misc-redundant-expression)
}

RILL_FAST double rill_remainder(double a, double b) {
    int64_t x, y;
    bool are_whole = rill_is_whole(a, &x) && b >= 1 && rill_is_whole(b, &y);
    return RILL_UNLIKELY(!are_whole) ? rill_remainder_slow(a, b) : (double)(x % y);
}

// The dividend comes as a natural number, and as the double that may have rounded it.
RILL_FAST int64_t rill_large_remainder(int64_t whole, double rounded, int64_t b) {
    if (rill_is_inexact(whole)) return (int64_t)rill_remainder(rounded, (double)b);
    return rill_natural_remainder(whole, b);
}

// How many elements `range` has; for an endless one, one more than any ceiling.
RILL_FAST int64_t rill_whole_range_length(int64_t start, int64_t stop, int64_t step) {
    int64_t reach = step < 0 ? start - stop : stop - start;
    if (reach <= 0) return 0;
    return rill_minimum(rill_natural_quotient(reach - 1, __builtin_llabs(step)) + 1,
                        RILL_NO_CEILING + 1);
}

RILL_FAST int64_t rill_range_length(int64_t start, double stop, int64_t step) {
    if (RILL_UNLIKELY(!(__builtin_fabs(stop) < 0x1p61)))
        return (step < 0 ? stop > 0 : stop < 0) ? 0 : RILL_NO_CEILING + 1;
    int64_t whole = (int64_t)stop;
    whole += step < 0 ? -((double)whole > stop) : (double)whole < stop;
    return rill_whole_range_length(start, whole, step);
}

#endif

// tagged.h: any number in one word, with whole numbers as integers. For emitted C.
//
// It is for numbers that are probably whole but not proved to be. A *small* number, which is a
// whole one from -2^53 up to 2^53, is stored shifted left by ten bits. So it has ten zero bits at
// the bottom, and the processor's overflow flag goes up exactly where a double might start to
// round. Any other number is stored as its double, rearranged so that those ten bits are not all
// zero.
//
// Each operation gives just what it gives on doubles, and takes a call unless all is small.
#ifndef RILL_TAGGED_H
#define RILL_TAGGED_H

#include <rill/numbers.h>

typedef struct {
    int64_t bits;
} RillTagged;

enum { RILL_TAG_BITS = 10, RILL_TAG_UNIT = 1 << RILL_TAG_BITS };

// Picks `name_integer`, `name_double` or `name_tagged`, by the C type of `n`.
#define RILL_BY_NUMBER(n, name)                                                                    \
    _Generic((n), double : name##_double, RillTagged : name##_tagged, default : name##_integer)

#define RILL_SLOW_PATH RILL_COLD __attribute__((const))
RILL_SLOW_PATH RillTagged rill_tag_slowly(double x);
RILL_SLOW_PATH double rill_untag_slowly(RillTagged n);
// `operation` is one of `+-*/%`, `q` for the floor of a quotient, or `m` or `M` for the least or
// the greatest.
RILL_SLOW_PATH RillTagged rill_tagged_slowly(RillTagged a, RillTagged b, char operation);
// `operation` is `=`, `<`, `l` for the language's `<=`, or `g` for C's `>=`.
RILL_SLOW_PATH bool rill_compare_tagged_slowly(RillTagged a, RillTagged b, char operation);

RILL_FAST bool rill_is_small(RillTagged n) { return RILL_LIKELY(!(n.bits % RILL_TAG_UNIT)); }
RILL_FAST bool rill_are_small(RillTagged a, RillTagged b) {
    return rill_is_small((RillTagged){a.bits | b.bits});
}

// These two are for a number that is known to be small.
RILL_FAST RillTagged rill_tag_integer(int64_t n) { return (RillTagged){n * RILL_TAG_UNIT}; }
RILL_FAST int64_t rill_untag_integer(RillTagged n) { return n.bits >> RILL_TAG_BITS; }

RILL_FAST RillTagged rill_tag(double x) {
    int64_t whole, bits;
    bool is_small =
        rill_is_whole(x, &whole) && !__builtin_mul_overflow(whole, RILL_TAG_UNIT, &bits);
    return RILL_LIKELY(is_small) ? (RillTagged){bits} : rill_tag_slowly(x);
}

RILL_FAST double rill_untag(RillTagged n) {
    return rill_is_small(n) ? (double)rill_untag_integer(n) : rill_untag_slowly(n);
}

RILL_FAST RillTagged rill_tagged_sum(RillTagged a, RillTagged b) {
    RillTagged sum;
    if (rill_are_small(a, b) && !__builtin_add_overflow(a.bits, b.bits, &sum.bits)) return sum;
    return rill_tagged_slowly(a, b, '+');
}

RILL_FAST RillTagged rill_tagged_difference(RillTagged a, RillTagged b) {
    RillTagged rest;
    if (rill_are_small(a, b) && !__builtin_sub_overflow(a.bits, b.bits, &rest.bits)) return rest;
    return rill_tagged_slowly(a, b, '-');
}

RILL_FAST RillTagged rill_tagged_product(RillTagged a, RillTagged b) {
    RillTagged product;
    if (rill_are_small(a, b) &&
        !__builtin_mul_overflow(a.bits, rill_untag_integer(b), &product.bits))
        return product;
    return rill_tagged_slowly(a, b, '*');
}

RILL_FAST bool rill_can_divide(RillTagged a, RillTagged b) {
    return rill_are_small(a, b) && RILL_LIKELY(b.bits > 0);
}

RILL_FAST RillTagged rill_tagged_remainder(RillTagged a, RillTagged b) {
    if (!rill_can_divide(a, b)) return rill_tagged_slowly(a, b, '%');
    return rill_tag_integer(rill_untag_integer(a) % rill_untag_integer(b));
}

RILL_FAST RillTagged rill_tagged_quotient(RillTagged a, RillTagged b) {
    if (!rill_can_divide(a, b) || RILL_UNLIKELY(a.bits < 0)) return rill_tagged_slowly(a, b, 'q');
    return rill_tag_integer(rill_natural_quotient(rill_untag_integer(a), rill_untag_integer(b)));
}

RILL_FAST RillTagged rill_tagged_ratio(RillTagged a, RillTagged b) {
    int64_t x = rill_untag_integer(a), y = rill_untag_integer(b);
    if (!rill_can_divide(a, b) || RILL_UNLIKELY(x % y)) return rill_tagged_slowly(a, b, '/');
    return rill_tag_integer(x / y);
}

RILL_FAST RillTagged rill_tagged_least(RillTagged a, RillTagged b) {
    return rill_are_small(a, b) ? (RillTagged){rill_minimum(a.bits, b.bits)}
                                : rill_tagged_slowly(a, b, 'm');
}

RILL_FAST RillTagged rill_tagged_greatest(RillTagged a, RillTagged b) {
    return rill_are_small(a, b) ? (RillTagged){rill_maximum(a.bits, b.bits)}
                                : rill_tagged_slowly(a, b, 'M');
}

// A number has only one form, so a small one equals only the same bits.
RILL_FAST bool rill_tagged_equal(RillTagged a, RillTagged b) {
    if (rill_is_small(b) || rill_is_small(a)) return a.bits == b.bits;
    return rill_compare_tagged_slowly(a, b, '=');
}

RILL_FAST bool rill_tagged_less(RillTagged a, RillTagged b) {
    return rill_are_small(a, b) ? a.bits < b.bits : rill_compare_tagged_slowly(a, b, '<');
}

RILL_FAST bool rill_tagged_less_equal(RillTagged a, RillTagged b) {
    return rill_are_small(a, b) ? a.bits <= b.bits : rill_compare_tagged_slowly(a, b, 'l');
}

RILL_FAST bool rill_tagged_at_least(RillTagged a, RillTagged b) {
    return rill_are_small(a, b) ? a.bits >= b.bits : rill_compare_tagged_slowly(a, b, 'g');
}

// Tests of a number, however it is held

RILL_FAST bool rill_is_zero_integer(int64_t n) { return n == 0; }
RILL_FAST bool rill_is_zero_double(double n) { return n == 0; }
RILL_FAST bool rill_is_zero_tagged(RillTagged n) { return n.bits == 0; }
#define RILL_IS_ZERO(n) RILL_BY_NUMBER(n, rill_is_zero)(n)

// Whether it is whole and below 2^53 in size.
RILL_FAST bool rill_is_exact_integer(int64_t n) { return !rill_is_inexact(n); }
RILL_FAST bool rill_is_exact_double(double n) {
    int64_t whole;
    return rill_is_whole(n, &whole) && !rill_is_inexact(whole);
}
RILL_FAST bool rill_is_exact_tagged(RillTagged n) {
    return rill_is_small(n) && n.bits != INT64_MIN;
}
#define RILL_IS_WHOLE(n) RILL_BY_NUMBER(n, rill_is_exact)(n)

#endif

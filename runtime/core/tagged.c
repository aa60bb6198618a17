// tagged.c: the tagged numbers that are not small.
//
// The double is rotated so that the top ten bits of its exponent are at the bottom, and those are
// flipped so that they are all zero just for the doubles from 2^51 up to 2^53 in size. Nearly all
// of those are whole, and so are small. The rest end in a half, and so have an odd last bit. They
// drop it, and borrow the codes of the quiet NaNs. NaN itself has one code, and the other
// signalling ones are never used, which rill/rows.h relies on.
#include <rill/tagged.h>

#include <math.h>

enum { ROTATION = 11, EXPONENT_SHIFT = 52, HALVES = 0x432, NOT_A_NUMBER = 0x7ff };

static const uint64_t SWAP = (uint64_t)(HALVES ^ NOT_A_NUMBER) << EXPONENT_SHIFT;
static const uint64_t FRACTION = (UINT64_C(1) << EXPONENT_SHIFT) - 1;
static const uint64_t QUIET = UINT64_C(1) << (EXPONENT_SHIFT - 1);
static const uint64_t NAN_CODE = (uint64_t)NOT_A_NUMBER << EXPONENT_SHIFT | 1;

static unsigned exponent_of(uint64_t bits) { return bits >> EXPONENT_SHIFT & NOT_A_NUMBER; }

RillTagged rill_tag_slowly(double x) {
    if (x >= -0x1p53 && x < 0x1p53 && x == (double)(int64_t)x) return rill_tag_integer((int64_t)x);
    uint64_t bits = isnan(x) ? NAN_CODE : rill_number(x).bits;
    if (exponent_of(bits) == HALVES)
        bits = ((bits & ~FRACTION) ^ SWAP) | QUIET | (bits & FRACTION) >> 1;
    return (RillTagged){(int64_t)((bits << ROTATION | bits >> (64 - ROTATION)) ^ HALVES >> 1)};
}

double rill_untag_slowly(RillTagged n) {
    if (rill_is_small(n)) return (double)rill_untag_integer(n);
    uint64_t bits = (uint64_t)n.bits ^ HALVES >> 1;
    bits = bits >> ROTATION | bits << (64 - ROTATION);
    if (bits == NAN_CODE) return NAN;
    if (exponent_of(bits) == NOT_A_NUMBER && bits & QUIET)
        bits = ((bits & ~FRACTION) ^ SWAP) | ((bits << 1 | 1) & FRACTION);
    return (RillValue){RILL_NUMBER, {bits}}.number;
}

static double compute(double a, double b, char operation) {
    switch (operation) {
    case '+': return a + b;
    case '-': return a - b;
    case '*': return a * b;
    case '/': return a / b;
    case '%': return rill_remainder(a, b);
    case 'm': return rill_least(a, b);
    case 'M': return rill_greatest(a, b);
    default: return rill_floor(a / b);
    }
}

RillTagged rill_tagged_slowly(RillTagged a, RillTagged b, char operation) {
    return rill_tag_slowly(compute(rill_untag(a), rill_untag(b), operation));
}

bool rill_compare_tagged_slowly(RillTagged a, RillTagged b, char operation) {
    double x = rill_untag(a), y = rill_untag(b);
    switch (operation) {
    case '=': return x == y;
    case '<': return x < y;
    case 'l': return x - y <= 0;
    default: return x >= y;
    }
}

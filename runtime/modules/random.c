// `math::random`. An iterator never changes, so each number is a function of the seed and of its
// position alone. The function is SplitMix64, which is good for sampling but not for secrets.
#include "flow/iterator.h"

#include <errno.h>
#include <string.h>
#include <sys/random.h>

static uint64_t scramble(uint64_t bits) {
    bits = (bits ^ bits >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
    bits = (bits ^ bits >> 27) * UINT64_C(0x94d049bb133111eb);
    return bits ^ bits >> 31;
}

// Seeds are scrambled first, so that those of 1 and 2 share no run of numbers.
static double random_at(double seed, double position) {
    uint64_t start = scramble(rill_number(seed + 0.0).bits); // Adding 0 drops the sign of a zero.
    uint64_t bits = scramble(start + ((uint64_t)position + 1) * UINT64_C(0x9e3779b97f4a7c15));
    return (double)(bits >> 11) * 0x1p-53;
}

RillValue rill_fn_math_random(RillAt at, RillArgs args) {
    if (rill_is_set(rill_arg(args, 0)))
        return rill_endless_iterator(at, random_at, args.items[0].number);
    uint64_t bits;
    if (getentropy(&bits, sizeof bits) != 0)
        rill_halt(at, RILL_UNAVAILABLE, "cannot get a random seed: %s", strerror(errno));
    return rill_endless_iterator(at, random_at, (double)(bits >> 11));
}

// radix.h: a stable sort of indexes by 64-bit codes, in time linear in their number.
#ifndef RILL_FLOW_RADIX_H
#define RILL_FLOW_RADIX_H

#include <stddef.h>
#include <stdint.h>

// Packed, because a sort spends its time on moving these through memory.
typedef struct __attribute__((packed, aligned(4))) {
    uint64_t code;
    uint32_t index;
} RillRanked;

// `scratch` has room for `count` entries, which is below 2^32.
void rill_radix_sort(RillRanked *entries, RillRanked *scratch, size_t count);

// The bits of a code that one pass sorts by: the highest in which the codes differ. With no shift,
// entries that have the same digit have the same code.
typedef struct {
    uint64_t base;
    int shift;
    size_t values;
} RillDigit;

static inline uint64_t rill_digit_of(RillDigit digit, RillRanked entry) {
    return (entry.code - digit.base) >> digit.shift;
}

// The first pass of that sort, after which the entries are in the order of the digit that it gives.
// The runs with one digit can then be sorted apart. There must be some entries.
RillDigit rill_radix_pass(RillRanked *entries, RillRanked *scratch, size_t count);

#endif

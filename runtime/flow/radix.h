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

#endif

#include "flow/radix.h"

#include <string.h>

enum {
    FEW = 24,
    CACHED_DIGIT_BITS = 11,
    MOST_DIGIT_BITS = 14 // Its counters must fit in the stack's margin.
};

static int bit_length(uint64_t n) { return 64 - __builtin_clzll(n); }

// Has no `values` if the entries are already in order.
static RillDigit choose_digit(const RillRanked *entries, size_t count) {
    uint64_t least = entries[0].code, most = least, descents = 0;
    for (size_t i = 1; i < count; i++) {
        uint64_t code = entries[i].code;
        descents += code < most;
        least = code < least ? code : least;
        most = code > most ? code : most;
    }
    if (descents == 0) return (RillDigit){0};
    int bits = bit_length(count) < MOST_DIGIT_BITS ? bit_length(count) : MOST_DIGIT_BITS;
    int shift = 0, spread = bit_length(most - least);
    // A digit that cannot be the last stays narrower, since each value is a place to write to.
    if (spread > bits) shift = spread - (bits < CACHED_DIGIT_BITS ? bits : CACHED_DIGIT_BITS);
    return (RillDigit){least, shift, ((most - least) >> shift) + 1};
}

// Not inlined, to keep its counters out of the frames of the recursion.
__attribute__((noinline)) static void distribute(RillRanked *entries, RillRanked *scratch,
                                                 size_t count, RillDigit digit) {
    uint32_t starts[1 << MOST_DIGIT_BITS];
    memset(starts, 0, digit.values * sizeof *starts);
    for (size_t i = 0; i < count; i++) starts[rill_digit_of(digit, entries[i])]++;
    for (uint32_t value = 0, total = 0; value < digit.values; value++) {
        uint32_t size = starts[value];
        starts[value] = total;
        total += size;
    }
    for (size_t i = 0; i < count; i++)
        scratch[starts[rill_digit_of(digit, entries[i])]++] = entries[i];
    memcpy(entries, scratch, count * sizeof *entries);
}

static void insertion_sort(RillRanked *entries, size_t count) {
    for (size_t i = 1; i < count; i++) {
        RillRanked entry = entries[i];
        size_t place = i;
        for (; place > 0 && entries[place - 1].code > entry.code; place--)
            entries[place] = entries[place - 1];
        entries[place] = entry;
    }
}

RillDigit rill_radix_pass(RillRanked *entries, RillRanked *scratch, size_t count) {
    RillDigit digit = choose_digit(entries, count);
    if (digit.values > 0) distribute(entries, scratch, count, digit);
    return digit;
}

void rill_radix_sort(RillRanked *entries, RillRanked *scratch, size_t count) {
    if (count <= FEW) {
        insertion_sort(entries, count);
        return;
    }
    RillDigit digit = rill_radix_pass(entries, scratch, count);
    if (digit.shift == 0) return;

    for (size_t start = 0, end; start < count; start = end) {
        size_t value = rill_digit_of(digit, entries[start]);
        for (end = start + 1; end < count && rill_digit_of(digit, entries[end]) == value;) end++;
        if (end - start > 1) rill_radix_sort(entries + start, scratch, end - start);
    }
}

// short_text.h: a string of up to 15 bytes as two words, to hash and compare without branches.
//
// Keys are mostly short, and of lengths that the processor cannot foresee, so code that branches on
// the length spends most of its time recovering from wrong guesses.
#ifndef RILL_CORE_SHORT_TEXT_H
#define RILL_CORE_SHORT_TEXT_H

#include "core/heap.h"

#include <string.h>

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "the first byte is the lowest");

enum { RILL_SHORT_TEXT = 15 };

// In memory: the bytes, then zeros, and the length in the last byte.
typedef struct {
    uint64_t low, high;
} RillShortText;

static inline bool rill_is_short(RillValue string) {
    return rill_length(string) <= RILL_SHORT_TEXT;
}

// Whether `size` bytes can be loaded from the start of a string, even if it is shorter. Memory is
// mapped in whole pages, so it is enough that they lie in the page of its first byte. The sanitizer
// would object all the same.
static inline bool rill_can_overread(RillValue string, size_t size) {
    enum { SMALLEST_PAGE = 4096 };
#ifdef RILL_ADDRESS_SANITIZER
    return false;
#endif
    return rill_length(string) > 0 &&
           (uintptr_t)string.text % SMALLEST_PAGE <= SMALLEST_PAGE - size;
}

// The string must be short.
static inline RillShortText rill_short_text(RillValue string) {
    // Sixteen bytes from `16 - length` on are a mask for the first `length`.
    static const uint64_t masks[4] = {UINT64_MAX, UINT64_MAX, 0, 0};
    size_t length = rill_length(string);
    RillShortText text = {0}, mask;
    if (__builtin_expect(rill_can_overread(string, sizeof text), 1)) {
        memcpy(&text, string.text, sizeof text);
    } else if (length > 0) {
        RillShortText copy = {0}; // Apart from `text`, which can then stay in registers.
        text = *(RillShortText *)memcpy(&copy, string.text, length);
    }
    memcpy(&mask, (const char *)masks + sizeof mask - length, sizeof mask);
    return (RillShortText){text.low & mask.low, (text.high & mask.high) | (uint64_t)length << 56};
}

// The digits of a number below this, all worked out side by side in one word.
enum { RILL_SHORT_NUMERALS = 100000000 };
static inline RillShortText rill_short_numeral(uint64_t n) {
    uint64_t fours = n / 10000 | n % 10000 << 32;
    uint64_t hundreds = (fours * 10486 >> 20) & 0x0000007f0000007f;
    uint64_t twos = hundreds | (fours - 100 * hundreds) << 16;
    uint64_t tens = (twos * 103 >> 10) & 0x000f000f000f000f;
    uint64_t digits = tens | (twos - 10 * tens) << 8;
    uint64_t zeros = (uint64_t)__builtin_ctzll(digits | UINT64_C(1) << 56) / 8;
    return (RillShortText){(digits | 0x3030303030303030) >> 8 * zeros, (8 - zeros) << 56};
}

static inline bool rill_same_short_text(RillShortText a, RillShortText b) {
    return !((a.low ^ b.low) | (a.high ^ b.high));
}

static inline uint64_t rill_folded_product(uint64_t a, uint64_t b) {
    __extension__ unsigned __int128 product = (unsigned __int128)a * b;
    return (uint64_t)product ^ (uint64_t)(product >> 64);
}

// Comes from an address, which differs from run to run, so that input cannot aim at collisions.
static inline uint64_t rill_hash_seed(void) {
    extern const char rill_hash_anchor;
    return (uintptr_t)&rill_hash_anchor * 0x9e3779b97f4a7c15;
}

// The same as `rill_string_hash` of the string.
static inline uint64_t rill_short_text_hash(RillShortText text) {
    uint64_t seed = rill_hash_seed();
    uint64_t hash = rill_folded_product(text.low ^ seed, text.high ^ (seed + 0xd6e8feb86659fd93));
    return rill_folded_product(hash, 0x9e3779b97f4a7c15);
}

#endif

// block.h: testing sixteen bytes at once, with SSE2 or without.
//
// Each test gives a mask whose bit N stands for byte N. A load reads the whole block, so the text
// must be long enough, or padded.
#ifndef RILL_MODULES_BLOCK_H
#define RILL_MODULES_BLOCK_H

#include <string.h>

enum { RILL_BLOCK_SIZE = 16 };

#ifdef __SSE2__
#include <emmintrin.h>

typedef __m128i RillBlock;

static inline RillBlock rill_block_load(const char *bytes) {
    return _mm_loadu_si128((const __m128i *)bytes);
}

static inline RillBlock rill_block_of(char byte) { return _mm_set1_epi8(byte); }

static inline unsigned rill_block_equal(RillBlock a, RillBlock b) {
    return _mm_movemask_epi8(_mm_cmpeq_epi8(a, b));
}

static inline unsigned rill_block_controls(RillBlock block) {
    return rill_block_equal(_mm_min_epu8(block, rill_block_of(' ' - 1)), block);
}

static inline unsigned rill_block_beyond_ascii(RillBlock block) { return _mm_movemask_epi8(block); }

#else

typedef struct {
    unsigned char bytes[RILL_BLOCK_SIZE];
} RillBlock;

static inline RillBlock rill_block_load(const char *bytes) {
    RillBlock block;
    memcpy(block.bytes, bytes, RILL_BLOCK_SIZE);
    return block;
}

static inline RillBlock rill_block_of(char byte) {
    RillBlock block;
    memset(block.bytes, byte, RILL_BLOCK_SIZE);
    return block;
}

static inline unsigned rill_block_equal(RillBlock a, RillBlock b) {
    unsigned mask = 0;
    for (int i = 0; i < RILL_BLOCK_SIZE; i++) mask |= (unsigned)(a.bytes[i] == b.bytes[i]) << i;
    return mask;
}

static inline unsigned rill_block_controls(RillBlock block) {
    unsigned mask = 0;
    for (int i = 0; i < RILL_BLOCK_SIZE; i++) mask |= (unsigned)(block.bytes[i] < ' ') << i;
    return mask;
}

static inline unsigned rill_block_beyond_ascii(RillBlock block) {
    unsigned mask = 0;
    for (int i = 0; i < RILL_BLOCK_SIZE; i++) mask |= (unsigned)(block.bytes[i] >> 7) << i;
    return mask;
}

#endif

static inline unsigned rill_block_find(RillBlock block, char byte) {
    return rill_block_equal(block, rill_block_of(byte));
}

// The bytes that a JSON string cannot hold as they are.
static inline unsigned rill_block_json_specials(RillBlock block) {
    return rill_block_find(block, '"') | rill_block_find(block, '\\') | rill_block_controls(block);
}

// The mask of the first `count` bytes of a block.
static inline unsigned rill_block_first(size_t count) { return (1U << count) - 1; }

#endif

// The scanners for any processor of the architecture: SSE2 on x86-64, NEON on AArch64, and plain C
// elsewhere.
#include <stdint.h>
#include <string.h>

// The C compiler turns comparisons of these into whatever vector instructions there are.
typedef uint8_t Quarter __attribute__((vector_size(16)));

typedef struct {
    Quarter a, b, c, d;
} Block;

static inline Block load(const char *bytes) {
    Block block;
    memcpy(&block, bytes, sizeof block);
    return block;
}

// `mask_of` takes the results of comparisons, in which each byte is 0 or 0xff.
#if defined(__SSE2__)
#include <emmintrin.h>

static inline uint64_t mask_of(Quarter a, Quarter b, Quarter c, Quarter d) {
    return (uint64_t)_mm_movemask_epi8((__m128i)a) | (uint64_t)_mm_movemask_epi8((__m128i)b) << 16 |
           (uint64_t)_mm_movemask_epi8((__m128i)c) << 32 |
           (uint64_t)_mm_movemask_epi8((__m128i)d) << 48;
}

#elif defined(__aarch64__) && defined(__AARCH64EL__)
#include <arm_neon.h>

// Each byte keeps only its own bit, and neighbours are added until eight have become one.
static inline uint64_t mask_of(Quarter a, Quarter b, Quarter c, Quarter d) {
    const Quarter bits = {1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128};
    uint8x16_t fours = vpaddq_u8(vpaddq_u8(a & bits, b & bits), vpaddq_u8(c & bits, d & bits));
    return vgetq_lane_u64(vreinterpretq_u64_u8(vpaddq_u8(fours, fours)), 0);
}

#else

static inline uint64_t mask_of(Quarter a, Quarter b, Quarter c, Quarter d) {
    uint64_t mask = 0;
    for (int i = 0; i < 16; i++) {
        mask |= (uint64_t)(a[i] & 1) << i | (uint64_t)(b[i] & 1) << (16 + i) |
                (uint64_t)(c[i] & 1) << (32 + i) | (uint64_t)(d[i] & 1) << (48 + i);
    }
    return mask;
}

#endif

static inline uint64_t equal(Block block, char byte) {
    uint8_t wanted = (uint8_t)byte;
    return mask_of((Quarter)(block.a == wanted), (Quarter)(block.b == wanted),
                   (Quarter)(block.c == wanted), (Quarter)(block.d == wanted));
}

static inline uint64_t at_least(Block block, uint8_t byte) {
    return mask_of((Quarter)(block.a >= byte), (Quarter)(block.b >= byte),
                   (Quarter)(block.c >= byte), (Quarter)(block.d >= byte));
}

static inline uint64_t beyond_ascii(Block block) { return at_least(block, 0x80); }

#include "core/simd/passes.h"

const RillScanners rill_baseline_scanners = SCANNERS("baseline");

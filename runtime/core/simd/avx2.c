// The scanners for x86-64 with AVX2. The build gives this file, and no other, the flags for that.
#include "core/simd/scanners.h"

#ifdef __x86_64__
#include <immintrin.h>

typedef struct {
    __m256i low, high;
} Block;

static inline Block load(const char *bytes) {
    return (Block){_mm256_loadu_si256((const void *)bytes),
                   _mm256_loadu_si256((const void *)(bytes + 32))};
}

static inline uint64_t top_bits(__m256i low, __m256i high) {
    return (uint32_t)_mm256_movemask_epi8(low) | (uint64_t)(uint32_t)_mm256_movemask_epi8(high)
                                                     << 32;
}

static inline uint64_t equal(Block block, char byte) {
    __m256i wanted = _mm256_set1_epi8(byte);
    return top_bits(_mm256_cmpeq_epi8(block.low, wanted), _mm256_cmpeq_epi8(block.high, wanted));
}

// There is no unsigned comparison, but a byte is at least `byte` if it is the greater of the two.
static inline uint64_t at_least(Block block, uint8_t byte) {
    __m256i least = _mm256_set1_epi8((char)byte);
    return top_bits(_mm256_cmpeq_epi8(_mm256_max_epu8(block.low, least), block.low),
                    _mm256_cmpeq_epi8(_mm256_max_epu8(block.high, least), block.high));
}

static inline uint64_t beyond_ascii(Block block) { return top_bits(block.low, block.high); }

#include "core/simd/passes.h"

const RillScanners rill_avx2_scanners = SCANNERS("avx2");
#endif

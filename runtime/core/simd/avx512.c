// The scanners for x86-64 with AVX-512. The build gives this file, and no other, the flags for
// that.
#include "core/simd/scanners.h"

#ifdef __x86_64__
#include <immintrin.h>

typedef __m512i Block;

static inline Block load(const char *bytes) { return _mm512_loadu_si512(bytes); }

static inline uint64_t equal(Block block, char byte) {
    return _mm512_cmpeq_epi8_mask(block, _mm512_set1_epi8(byte));
}

static inline uint64_t at_least(Block block, uint8_t byte) {
    return _mm512_cmpge_epu8_mask(block, _mm512_set1_epi8((char)byte));
}

static inline uint64_t beyond_ascii(Block block) { return _mm512_movepi8_mask(block); }

// Packs the numbers of the marked bytes together in one step, then widens them sixteen at a time.
#define HAS_PUT_MARKS
static inline uint32_t *put_marks(uint32_t *marks, uint32_t offset, uint64_t mask) {
    const __m512i numbers = _mm512_set_epi64(
        0x3f3e3d3c3b3a3938, 0x3736353433323130, 0x2f2e2d2c2b2a2928, 0x2726252423222120,
        0x1f1e1d1c1b1a1918, 0x1716151413121110, 0x0f0e0d0c0b0a0908, 0x0706050403020100);
    __m512i packed = _mm512_maskz_compress_epi8(mask, numbers);
    uint32_t *end = marks + __builtin_popcountll(mask);
    do {
        __m512i widened = _mm512_cvtepu8_epi32(_mm512_castsi512_si128(packed));
        _mm512_storeu_si512(marks, _mm512_add_epi32(widened, _mm512_set1_epi32((int)offset)));
        packed = _mm512_alignr_epi32(packed, packed, 4);
        marks += 16;
    } while (marks < end);
    return end;
}

#include "core/simd/passes.h"

const RillScanners rill_avx512_scanners = SCANNERS("avx512");
#endif

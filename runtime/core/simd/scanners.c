#include "core/simd/scanners.h"

#include <stdlib.h>
#include <string.h>

const RillScanners *rill_scanners_for(RillSimd set) {
#ifdef __x86_64__
    // These ask the operating system too, which has to save the wider registers.
    bool has_avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
                    __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("popcnt");
    // VBMI2 also rules out the first AVX-512 processors, which slow their clocks to run it.
    bool has_avx512 =
        has_avx2 && __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vbmi2");
    if (set == RILL_SIMD_AVX2 && has_avx2) return &rill_avx2_scanners;
    if (set == RILL_SIMD_AVX512 && has_avx512) return &rill_avx512_scanners;
#endif
    return set == RILL_SIMD_BASELINE ? &rill_baseline_scanners : NULL;
}

static const RillScanners *choose(void) {
    const char *cap = getenv("RILL_SIMD");
    const RillScanners *best = &rill_baseline_scanners;
    for (RillSimd set = RILL_SIMD_BASELINE; set < RILL_SIMD_COUNT; set++) {
        const RillScanners *scanners = rill_scanners_for(set);
        if (!scanners) break;
        best = scanners;
        if (cap && strcmp(cap, best->name) == 0) break;
    }
    return best;
}

const RillScanners *rill_scanners(void) {
    static const RillScanners *_Atomic chosen;
    if (!chosen) chosen = choose();
    return chosen;
}

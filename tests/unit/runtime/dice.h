// dice.h: repeatable random choices for property tests.
#ifndef RILL_TESTS_DICE_H
#define RILL_TESTS_DICE_H

#include "core/text.h"

static inline uint64_t dice_bits(void) {
    static uint64_t state = 405;
    state ^= state << 13;
    state ^= state >> 7;
    return state ^= state << 17;
}

static inline size_t dice_below(size_t limit) { return dice_bits() % limit; }

// Up to `most` characters, each drawn from the UTF-8 of `alphabet`.
static inline RillValue dice_string(const char *alphabet, size_t most) {
    RillText text = {0};
    for (size_t left = dice_below(most + 1); left > 0; left--) {
        const char *pick = alphabet + dice_below(strlen(alphabet));
        while (rill_utf8_continues(*pick)) pick--;
        rill_text_add(&text, pick, rill_utf8_width(*pick));
    }
    return rill_text_finish(&text);
}

#endif

#include "ir/prims.h"

// Short names, to keep the rows of the table readable.
enum {
    PURE = 0,
    HALTS = TRAIT_HALTS,
    ENDS = TRAIT_ENDS,
    CALLS = TRAIT_CALLS,
    PEEKS = TRAIT_PEEKS,
    ACTS = TRAIT_ACTS,
    WAITS = TRAIT_WAITS,
    READS = TRAIT_READS,
    MUTATES = TRAIT_MUTATES,
    BOOLEAN = RILL_IS(BOOL),
    NUMERIC = RILL_IS(NUMBER)
};

const PrimInfo prims[PRIM_COUNT] = {
#define PRIM(name, rep, kinds, traits, c_template) {REP_##rep, kinds, traits, c_template},
#include "ir/prims.def"
};

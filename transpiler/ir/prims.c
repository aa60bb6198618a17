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

// tests/differential/reach.py counts on a compiler that names each primitive in the C it writes.
#ifdef RILLC_MARK_PRIMS
#define MARK(name) "/*PRIM_" name "*/"
#else
#define MARK(name) ""
#endif

const PrimInfo prims[PRIM_COUNT] = {
#define PRIM(name, rep, kinds, traits, text) {REP_##rep, kinds, traits, MARK(#name) text},
#include "ir/prims.def"
};

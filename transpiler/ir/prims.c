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
    FATAL = TRAIT_HALTS | TRAIT_FATAL,
    ACCOMPANIES = TRAIT_ACCOMPANIES,
    MEASURES = TRAIT_MEASURES,
    LOOKS = TRAIT_LOOKS,
    PICKS = TRAIT_PICKS,
    UPDATES = TRAIT_UPDATES,
    DEEP = TRAIT_DEEP,
    INDEXES = TRAIT_INDEXES,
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
// NOLINTNEXTLINE(bugprone-macro-parentheses): string literals join only side by side.
#define PRIM(name, rep, kinds, traits, text) {REP_##rep, kinds, traits, MARK(#name) text},
#include "ir/prims.def"
};

Rep rep_of_letter(char letter) {
    switch (letter) {
    case 'v': return REP_VALUE;
    case 'd': return REP_DOUBLE;
    case 'i': return REP_INT;
    case 'b': return REP_BOOL;
    case 'u': return REP_CHARACTER;
    case 't': return REP_TAGGED;
    default: return REP_VOID;
    }
}

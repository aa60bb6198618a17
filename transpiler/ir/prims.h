// prims.h: the table of primitive operations; prims.def has the rows.
#ifndef RILLC_IR_PRIMS_H
#define RILLC_IR_PRIMS_H

#include <rill/value.h>

typedef enum {
#define PRIM(name, ...) PRIM_##name,
#include "ir/prims.def"
    PRIM_COUNT
} Prim;

// The C type that holds a result.
typedef enum {
    REP_VOID,
    REP_VALUE,
    REP_DOUBLE,
    REP_INT,
    REP_BOOL,
    REP_CURSOR,
    REP_BUILDER,
    REP_WINDOWS,
    REP_SEEN,
    REP_MARKS,
    REP_PEN,
    REP_GROUPS,
    REP_SLOT
} Rep;

enum {
    TRAIT_HALTS = 1 << 0,
    TRAIT_ENDS = 1 << 1,    // Never returns.
    TRAIT_CALLS = 1 << 2,   // Calls its first operand.
    TRAIT_PEEKS = 1 << 3,   // May call a closure that it comes across, such as a property.
    TRAIT_ACTS = 1 << 4,    // As RILL_ACTS.
    TRAIT_WAITS = 1 << 5,   // As RILL_WAITS.
    TRAIT_READS = 1 << 6,   // May be dropped but not moved.
    TRAIT_MUTATES = 1 << 7, // Changes its first operand, and is needed only if that is.
    TRAITS_OBSERVABLE = TRAIT_HALTS | TRAIT_ENDS | TRAIT_CALLS | TRAIT_PEEKS | TRAIT_ACTS
};

typedef struct {
    Rep rep;
    RillKinds kinds;
    unsigned traits;
    const char *c_template;
} PrimInfo;

extern const PrimInfo prims[PRIM_COUNT];

#endif

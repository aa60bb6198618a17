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
    REP_CHARACTER, // A string of one code point, as that number.
    REP_TAGGED,    // A number that is probably whole: see rill/tagged.h.
    REP_CURSOR,
    REP_BUILDER,
    REP_FILLER,
    REP_ROW,
    REP_SPAN,
    REP_WINDOWS,
    REP_SEEN,
    REP_MARKS,
    REP_PEN,
    REP_GROUPS,
    REP_SLOT,
    REP_TOP,
    REP_SHORTLIST,
    REP_SCAN,
    REP_CHUNK
} Rep;

// Whether a local of that type holds a rill value, and not one of a loop's tools.
static inline bool is_rill_value(Rep rep) { return rep >= REP_VALUE && rep <= REP_TAGGED; }

// The C type that a template's letter asks for; REP_VOID for a letter that asks for none.
Rep rep_of_letter(char letter);

enum {
    // What it may do. Any of the first five keeps it in the code, even if nothing uses its result.
    TRAIT_HALTS = 1 << 0,
    TRAIT_ENDS = 1 << 1,  // Never returns.
    TRAIT_CALLS = 1 << 2, // Calls its first operand.
    TRAIT_PEEKS = 1 << 3, // May call a closure that it comes across, such as a property.
    TRAIT_ACTS = 1 << 4,  // As RILL_ACTS.
    TRAIT_WAITS = 1 << 5, // As RILL_WAITS.
    TRAIT_FATAL = 1 << 6, // No `guard` catches its halts.
    TRAITS_OBSERVABLE = TRAIT_HALTS | TRAIT_ENDS | TRAIT_CALLS | TRAIT_PEEKS | TRAIT_ACTS,

    // When it may be dropped or moved.
    TRAIT_READS = 1 << 7,       // May be dropped but not moved.
    TRAIT_MUTATES = 1 << 8,     // Changes its first operand, and is needed only if that is.
    TRAIT_ACCOMPANIES = 1 << 9, // Is needed only if the statement around it is.

    // What it does with lists and dicts. Without one of these it is taken to keep them, unless its
    // result is a bool, a number or a string.
    TRAIT_MEASURES = 1 << 10, // Takes only the length, which travels in the value itself.
    TRAIT_LOOKS = 1 << 11,    // Reads them, and keeps nothing.
    TRAIT_PICKS = 1 << 12,    // Gives an element or a member of the first, and keeps nothing of it.
    TRAIT_UPDATES = 1 << 13,  // Gives the first one changed, in place if it is marked as sole.
    TRAIT_DEEP = 1 << 14,     // That update may also change a list or a dict inside it.
    TRAIT_INDEXES = 1 << 15,  // Its second operand is an index, and so probably whole.
    TRAITS_DESCRIPTIVE = TRAIT_MEASURES | TRAIT_LOOKS | TRAIT_PICKS | TRAIT_INDEXES
};

typedef struct {
    Rep rep;
    RillKinds kinds;
    unsigned traits;
    const char *c_template;
} PrimInfo;

extern const PrimInfo prims[PRIM_COUNT];

#endif

// loop.h: a chain of operators on its way to becoming one loop, and the writing of that loop.
#ifndef RILLC_SPECIALISE_LOOP_H
#define RILLC_SPECIALISE_LOOP_H

#include "specialise/chains/feeder.h"

// How the runtime would run a chain: element by element, stage by stage, or as its source turns
// out.
typedef enum { LAZY, EAGER, EITHER } Laziness;

typedef struct Chain {
    Feeder *feeder;
    VEC(Stage *) stages;
    Laziness laziness;
    bool is_deferred; // The source is what the runtime gave for a stage, and maybe no real list.
    bool is_live;     // It starts at a stream from a module.

    // Of the stages so far.
    const Type *element; // What comes out of the last one.
    const Instr *last;   // The last operator, even if the runtime has it; or NULL.
    size_t copies;       // How many times a further stage would be written.
    bool is_observable;  // One of them can halt or has an effect.
    bool is_counted;     // The ceiling has been applied to what comes out.
    bool keeps_count;    // As many elements come out as went in.

    // Where the loop would stand if nothing more joined it.
    const Instr *waits_after; // The last operator; NULL once the next has come.
    Code *place;
    size_t observed; // The tally of observable statements there.
} Chain;

// Some operators treat a dict or a string in a way of their own.
static inline bool is_sequence(const Chain *chain) {
    return chain->last || chain->laziness == LAZY || has_kind(chain->feeder->source, RILL_LIST);
}

static inline bool is_bare_list(const Chain *chain) {
    return !chain->last && has_kind(chain->feeder->source, RILL_LIST);
}

// Writes the loop of the chain's stages and then `last`, and gives what `last` makes.
Value *write_loop(Specialiser *sp, const Chain *chain, Stage *last);

#endif

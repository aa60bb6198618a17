// state.h: where the specialiser stands, which every part of it is given first.
//
// Much is written on trial: a loop's body is walked until the type of its state settles, and all
// but the last attempt is thrown away. Whatever must be undone with an attempt is in the Frame, so
// that saving and restoring one is all it takes.
#ifndef RILLC_SPECIALISE_STATE_H
#define RILLC_SPECIALISE_STATE_H

#include "support/map.h"
#include "typed/catalogue.h"
#include "typed/code.h"

typedef struct Value Value;
typedef VEC(Value *) Values;

// Each level of loops at least doubles the walks over the innermost body. Operators that are nested
// deeper than this are left to the runtime.
enum { MAX_LOOP_DEPTH = 6 };
// Some operators write the code inside or after them twice. Nested, that would multiply without
// end.
enum { MAX_COPIES = 8 };

// Counts of what has been written. Comparing them before and after some code tells what it does.
typedef struct {
    size_t observable; // Statements that can halt or have an effect.
    size_t effects;    // Those that may have an effect, or see one.
    size_t lengthy;    // Loops and calls that may take long.
    size_t yields;     // Chunks handed straight to a stream's consumer.
} Tally;

// A `guard` whose body is being written in line. See control/guard.h.
typedef struct Catcher {
    Stmt *failed, *unsure; // The blocks to leave when the body is sure to halt, or may.
    Value *code;           // A local for the atom of the halt.
    Values atoms;          // The codes that it catches; none for all.
    bool has_failures, has_unsure_exits, has_unknown_codes;
    bool is_spoilt; // The body has a statement that could halt without leaving by those blocks.
} Catcher;

// The place in the output where code is being written.
typedef struct {
    Function *function;
    Code *code;
    Site site;
    bool is_reachable;
    size_t nesting; // Open C scopes.
    size_t loops;   // Open loops.
    size_t copies;  // How many times over the code here is written, as a body's copies are.
    Tally tally;

    // calls/
    Value *self;        // The closure that the function belongs to; or NULL.
    bool may_run_early; // It is called through a closure, perhaps before a cell has its last value.
    bool runs_often;    // It is called from a loop, by an operator or by itself.
    size_t inlining;    // Open inlined calls, not counting bodies that are written in place.
    int64_t allowance;  // How many more instructions the outermost of those may bring in.
    size_t growth;      // How many inlining has brought into this function.

    // control/
    struct Trial *trial; // The innermost attempt at a loop.
    struct Join *joins;  // The blocks that an exit may leave, innermost first.
    Map *settled;        // The type that the state of each of the function's loops last reached.
    Catcher *catcher;    // Or NULL.

    // chains/
    const struct Jumps *jumps; // Where `break` and `continue` go; or NULL.
    struct Consumer *consumer; // Where `yield` hands its chunk; or NULL.
    bool is_relaying;          // The stream closure that is being called is to yield there too.
    bool is_relayed;           // The function is one that was called so.
    size_t rehearsals;         // Open stages that are walked only to learn their types.
} Frame;

typedef struct {
    VEC(struct Instance *) instances;
    struct Closure *generic;
    size_t entries;
    bool is_handed_over; // To the runtime, which calls it through its entry.
    bool is_inlined;     // Right now.
} LambdaState;

typedef struct {
    const Var *var;
    Value *value;
} Binding;

typedef struct {
    Arena *arena;
    const Program *program;
    Unit *unit;
    bool optimise, checks_facts;
    Frame at;

    Value **values;                   // What each Var holds now, by its id.
    VEC(Binding) trail;               // What each binding replaced, so that it can be undone.
    LambdaState *lambdas;             // By id.
    VEC(struct Instance *) instances; // In the order of their making.
    Map *shapes;                      // These two outlast a run that has to be repeated.
    Catalogue *catalogue;

    size_t open_cells;   // Those that have yet to be given their last value.
    int64_t fuel;        // Instructions left to walk. Then nothing more is inlined or tried twice.
    int64_t most_growth; // Instructions that inlining may add to one function.
} Specialiser;

#endif

// stage.h: one operator of a chain, as a step of a loop.
//
// A loop has a *feeder* (feeder.h), which hands each element to the first stage. Each stage writes
// what it does with one element, and hands what it makes to the next. The last stage ends the loop
// and gives its result. So `filter` writes an `if`, with all the later stages inside it.
//
// A stage is walked twice. It is *rehearsed* first, with nothing kept, to learn its types and
// whether it can be observed, which decide whether it may share the loop. It must do exactly what
// the same operator does in runtime/flow/.
#ifndef RILLC_SPECIALISE_STAGE_H
#define RILLC_SPECIALISE_STAGE_H

#include "specialise/calls/calls.h"
#include "specialise/control/slots.h"

typedef struct Stage Stage;

// What a stage knows of the loop around it.
typedef struct {
    Stmt *exit;         // The block to leave to end the loop.
    Value *rounds;      // How many elements reach the last stage, if that is known; or NULL.
    Value *most_rounds; // How many the loop goes through at most, if that is known; or NULL.
    bool may_stop; // It is over a range, and a halt may end it long before it needs room for all.
} Run;

// Only `step` is needed.
typedef struct {
    void (*begin)(Specialiser *sp, Stage *stage, const Run *run); // Before the loop.
    Value *(*skips_loop)(Specialiser *sp, Stage *stage); // Whether it is not to run at all.
    void (*step)(Specialiser *sp, Stage *stage, const Run *run, Value *element);
    // Once the stages before it have ended, passes on what it has held back.
    void (*flush)(Specialiser *sp, Stage *stage);
    Value *(*end)(Specialiser *sp, Stage *stage); // After the loop, for a stage that ends it.
    bool is_counted;                              // The ceiling applies to it, even over a list.
    bool keeps_count;                             // It gives one element for each that it takes.
    bool multiplies;                              // It may give more elements than it takes.
    bool cuts;                                    // It may end the loop early.
} StageClass;

struct Stage {
    const StageClass *class;
    const Instr *instr; // NULL for a stage that the script does not name, such as collecting.
    Site site;
    Values args;   // Those of the call, without its input.
    size_t copies; // As in Frame.

    // Its arguments, sorted out. Each class uses a few.
    Value *body, *key;       // Known closures.
    Value *seed;             // The first accumulator.
    bool passes_accumulator; // To the body, as a second argument.
    Value *count, *stride;   // Of elements to take, skip or put in a window; between two windows.
    Value *full_rounds;      // Of `mapeach`: those in which no list has run out.
    Value *whole_input;      // The list that has just its elements, if there is one; else NULL.
    bool is_live;            // Its elements come from a module's stream.

    // Learned by rehearsing it.
    const Type *input, *output, *key_type;
    bool is_observable, is_lengthy, repays_threads, checks_ceiling;
    bool limits_feeder; // It is a `take` that the feeder applies, by going through fewer elements.
    Carried state;

    // While its loop is being written.
    Stage *next;
    Value *counter, *ceiling_counter;
    Value *store, *key_store; // What it gathers its elements in, and their keys.
    Value *elements;          // Where `store` holds only groups.
    Value *room; // If the loop must end after so many rounds, for want of memory; else NULL.
    struct Collection *collection;
    Opened rest; // If it flushes: the block that later stages leave to end the loop.
};

// Where the direct `break` and `continue` of an operator's body go.
typedef struct Jumps {
    Stmt *exit, *round;
} Jumps;

void begin_stage(Specialiser *sp, Stage *stage, const Run *run);
void feed(Specialiser *sp, Stage *stage, const Run *run, Value *element);
// Feeds the stage after this one, where the condition holds.
void pass_on_when(Specialiser *sp, Stage *stage, const Run *run, Value *condition, Value *element);
// Fills in the stage's output and whether it can be observed, and writes nothing.
void rehearse(Specialiser *sp, Stage *stage);

// Whether it is a known closure that takes that many arguments and can be written into a loop.
bool can_inline_body(const Specialiser *sp, const Value *body, size_t arguments);
Value *call_body(Specialiser *sp, const Call *call, Jumps jumps);
// The stage's body on an element, with the accumulator if that is not NULL.
Value *run_body(Specialiser *sp, const Stage *stage, Value *element, Value *accumulator,
                Jumps jumps);

// A local that counts from 0. `count_one` gives the count so far, and adds one.
Value *new_counter(Specialiser *sp);
Value *count_one(Specialiser *sp, Value *counter);

#endif

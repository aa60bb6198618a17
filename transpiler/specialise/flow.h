// flow.h: a chain of operators on its way to becoming one loop.
//
// flow.c decides which operators join the loop; stages.c, regroup.c, zip.c and sinks.c know what
// each does with an element; loop.c writes the loop around them.
#ifndef RILLC_SPECIALISE_FLOW_H
#define RILLC_SPECIALISE_FLOW_H

#include "specialise/specialiser.h"

typedef struct Stage Stage;
typedef struct Run Run;

typedef struct {
    // Before the loop. Optional.
    void (*begin)(Specialiser *sp, Stage *stage, const Run *run);
    // Whether the loop is not to run at all. Optional.
    Value *(*skips_loop)(Specialiser *sp, Stage *stage);
    // For each element; passes on what it makes with `feed`.
    void (*step)(Specialiser *sp, Stage *stage, const Run *run, Value *element);
    // Once the stages before it have ended, passes on what it has held back. Optional.
    void (*flush)(Specialiser *sp, Stage *stage);
    // After the loop, for a stage that ends it.
    Value *(*end)(Specialiser *sp, Stage *stage);
    bool is_counted;  // The ceiling applies to it, even over a list.
    bool keeps_count; // One element out for each one in.
    bool multiplies;  // May give more elements than it takes.
    bool cuts;        // May end the loop early.
} StageClass;

struct Stage {
    const StageClass *class;
    const Instr *instr;
    Site site;
    Values args; // Those of the call, with no input.
    Value *body, *key, *operand, *stride;
    bool passes_accumulator; // As a second argument.

    // Found by trying it.
    const Type *input, *output;
    bool is_observable, is_lengthy;
    bool checks_ceiling;
    Carried state;
    const Type *key_type;

    // While its loop is being written.
    Stage *next;
    Slots counter;
    Value *target, *keys;
    Opened rest; // If it flushes: the block that the later stages leave to end the loop.
};

typedef enum { LAZY, EAGER, EITHER } Laziness;

typedef struct Flow {
    Value *source;
    bool is_deferred; // The source is what the runtime gave for a stage, and maybe no real list.
    Laziness laziness;
    bool is_live;
    Site site;
    unsigned hints;
    Stage *generator; // Makes the elements of an `iterate`, in place of a cursor; or NULL.
    VEC(Stage *) stages;

    const Type *element; // That comes out of the last stage.
    const Instr *last;   // The last operator, even if the runtime has it.
    bool is_observable, is_counted, keeps_count;

    // Where the loop would stand if nothing more joined it.
    const Instr *waits_after; // NULL once the next operator has come.
    Code *place;
    size_t observed;
} Flow;

static inline bool is_plain_list(const Flow *flow) {
    return !flow->is_deferred && flow->source->type->kinds == RILL_IS(LIST);
}

// Some operators treat a dict or a string in a way of their own.
static inline bool is_sequence(const Flow *flow) {
    return flow->last || flow->laziness == LAZY || is_plain_list(flow);
}

struct Run {
    Stmt *loop;    // The block to leave to end the loop.
    Value *rounds; // How many elements reach the last stage, if that is known; or NULL.
};

// stages.c

// Sets up the stage for an operator; false if only the runtime can run it.
bool plan_stage(Specialiser *sp, Stage *stage, const Flow *flow);
// NULL unless the source is an `iterate` whose body can be inlined.
Stage *plan_generator(Specialiser *sp, const Value *source);
// The result of a known body, in a round that `continue` may leave.
Value *call_body(Specialiser *sp, const Call *call, Jumps jumps);
bool can_inline_body(const Specialiser *sp, const Value *body, size_t arguments);

// The stage's body on an element, with the accumulator if it has one.
Value *run_body(Specialiser *sp, const Stage *stage, Value *element, Value *accumulator,
                Jumps jumps);

void feed_when(Specialiser *sp, Stage *stage, const Run *run, Value *condition, Value *element);

// regroup.c

extern const StageClass windows_stage, flatten_stage, unique_stage;

// zip.c

// A stage that takes the numbers below `*rounds`; NULL if only the runtime can run this `mapeach`.
Stage *plan_zip(Specialiser *sp, const Instr *instr, Values args, Value **rounds);

// sinks.c

extern const StageClass collect_stage, print_stage, drop_stage, fold_stage, sum_stage, sort_stage,
    count_by_stage, fold_by_stage, group_by_stage, extreme_stage;

// loop.c

void feed(Specialiser *sp, Stage *stage, const Run *run, Value *element);
// Gives the count so far, and adds one.
Value *count_one(Specialiser *sp, Stage *stage);
void begin_counter(Specialiser *sp, Stage *stage);
// Finds the stage's types, and whether it can be observed, without writing anything.
void try_stage(Specialiser *sp, Stage *stage);
const Type *source_element(Specialiser *sp, const Value *source);
// Writes the loop of the flow's stages and `sink`, and gives what the sink makes.
Value *write_loop(Specialiser *sp, const Flow *flow, Stage *sink);

#endif

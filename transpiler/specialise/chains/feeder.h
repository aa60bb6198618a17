// feeder.h: what goes through the source of a chain, and hands each element to the first stage.
//
// A range is a counter, a list an index and a string an offset. Only a source of which too little
// is known, or a stream from a module, goes through one of the runtime's cursors.
#ifndef RILLC_SPECIALISE_FEEDER_H
#define RILLC_SPECIALISE_FEEDER_H

#include "specialise/chains/stage.h"

typedef struct Feeder Feeder;

// Only `write` is needed.
typedef struct {
    // Before the stages begin. Gives the number of elements, if that is known then; or NULL.
    Value *(*begin)(Specialiser *sp, Feeder *feeder);
    // The loop, inside the block `run->exit`.
    void (*write)(Specialiser *sp, Feeder *feeder, Stage *first, const Run *run);
    // After that block, and after the stages have flushed.
    void (*end)(Specialiser *sp, Feeder *feeder);
    bool is_sized;    // Its elements are there already, and `size_of_source` counts them.
    bool takes_limit; // Its `begin` heeds the feeder's `limit`.
    bool takes_skip;  // It heeds the feeder's `skip`.
    bool is_opaque;   // Worker threads cannot read its elements ahead.
} FeederClass;

struct Feeder {
    const FeederClass *class;
    Value *source;
    const Type *element;
    Site site;
    unsigned hints;   // RILL_HINT_KEYWORD, or none.
    const char *note; // For the loop.
    size_t copies;    // How many times it writes the stages, if more than once.

    Value *start, *stop, *step; // Of a range.
    Value *total, *rounds;      // Its elements, and how many of them the loop goes through.
    Value *limit; // The most elements that the stages want, which is within the ceiling; or NULL.
    const Stage *skip; // A first `skip`, whose elements do not count towards the ceiling; or NULL.
    Value *cursor;
    const Site *ceiling; // Of the first stage, if a sized feeder is to apply the ceiling for it.
    Stage *iteration;    // Of an `iterate`: its body, and the element that it carries.
    bool has_failed;     // Its loop is no good, and has to be written again with a cursor.
};

Feeder *feeder_of(Specialiser *sp, Value *source, unsigned hints);
// Has it use the runtime's cursor after all.
void fall_back_on_cursor(Feeder *feeder);
// The number of elements of a list, a string or a dict.
Value *size_of_source(Specialiser *sp, Value *source);
// The iteration ceiling, as the program finds it when it runs.
Value *write_ceiling(Specialiser *sp);

// Counts the element of that round towards the ceiling and feeds it, unless it is skipped.
void count_and_feed(Specialiser *sp, const Stage *skip, Value *round, Stage *first, const Run *run,
                    Value *element);

// Has a loop stop at the ceiling, and only then halt, so that no round has to look at the ceiling.
// The first sets `rounds` from `total`; the second goes after the loop.
Value *stop_at_ceiling(Specialiser *sp, Feeder *feeder, Value *total);
void halt_if_stopped(Specialiser *sp, const Feeder *feeder);

// ranges.c. False if the source is not the result of a call of `range` or `repeat`.
bool plan_range(Specialiser *sp, Feeder *feeder);

#endif

// join.h: a place in the code that several ways lead to, each with a value.
//
// The type of the value there is known only once every way has been written. So each way leaves a
// gap, and `end_join` goes back to declare the slots and to assign them in each gap.
#ifndef RILLC_SPECIALISE_JOIN_H
#define RILLC_SPECIALISE_JOIN_H

#include "specialise/control/slots.h"

// One attempt at a loop. If it is thrown away, so are the ways that led out of it.
typedef struct Trial {
    bool is_void;
    struct Trial *outer;
} Trial;

typedef struct {
    Code *gap;
    Value *value;
    const Trial *trial;
    bool is_nested; // It is inside a C scope that has closed at the meeting place.
} Edge;

typedef struct Join {
    Code *declarations;
    size_t nesting;
    VEC(Edge) edges;
    Opened block;       // If the ways are jumps: the block that they leave,
    const Instr *instr; // and the instruction of the IR that it stands for, or NULL.
    struct Join *outer;
} Join;

// For the two branches of an `if`.
Join begin_join(Specialiser *sp);
// Notes that the code so far leads to the meeting place, if it is reachable.
void add_edge(Specialiser *sp, Join *join, Value *value);
Value *end_join(Specialiser *sp, Join *join);

// For a block, which is left by jumps and at its end.
Join begin_exitable(Specialiser *sp);
void exit_with(Specialiser *sp, Join *join, Value *value);
void exit_when(Specialiser *sp, Value *condition, Join *join, Value *value);
Value *end_exitable(Specialiser *sp, Join *join, Value *last);

// `condition ? a ! b`.
Value *choose(Specialiser *sp, Value *condition, Value *a, Value *b);

#endif

// slots.h: holds a value that comes from more than one place, such as a loop's state.
#ifndef RILLC_SPECIALISE_SLOTS_H
#define RILLC_SPECIALISE_SLOTS_H

#include "specialise/writing/parts.h"

// One local for each part of a value.
typedef struct {
    const Type *type;
    Values locals;
} Slots;

Slots declare_slots(Specialiser *sp, const Type *type, const char *name);
void assign_slots(Specialiser *sp, const Slots *slots, Value *value);
// The value is good only until the next assignment.
Value *read_slots(Specialiser *sp, const Slots *slots);
// This one outlasts it.
Value *copy_slots(Specialiser *sp, const Slots *slots);

// A type that is found by trying: the state of a loop, or an input or the result of a recursive
// function. The code is written for the type so far, and written again if it gave a wider one.
typedef struct {
    const Type *type; // NULL before the first value.
    unsigned widenings;
    bool has_widened; // Since this was last cleared.
} Settling;

// Makes the type wide enough for a value to come.
void settle_type(Specialiser *sp, Settling *settling, const Type *next);

// What a loop carries from round to round.
typedef struct {
    Settling settling;
    Slots slots;
    const Type **memory;
} Carried;

// Declares the slots, before the loop. `loop` is anything that tells the loop from its neighbours:
// while an outer loop is written again and again, this one goes on from the type it last reached.
void carry_begin(Specialiser *sp, Carried *carried, const void *loop, Value *first,
                 const char *name);
// The state as a round finds it, good until `carry_on` has returned.
Value *carried_state(Specialiser *sp, const Carried *carried);
void carry_on(Specialiser *sp, Carried *carried, Value *next);

#endif

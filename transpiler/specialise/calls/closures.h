// closures.h: makes closures and the cells that they share, and keeps track of what is in them.
#ifndef RILLC_SPECIALISE_CLOSURES_H
#define RILLC_SPECIALISE_CLOSURES_H

#include "specialise/walk.h"

// One place where a closure is made, and what was known there.
typedef struct Closure {
    const Lambda *lambda;
    Value **captures;      // Only their types and constants mean anything elsewhere. May be NULL.
    const Type *argument;  // What its entry may assume of its only argument; or NULL.
    bool is_handed_over;   // To the runtime; see `hand_over`.
    bool finds_cells_set;  // Every cell that it can reach has its last value by the time that it is
                           // made.
    bool shares_entry;     // With the other closures of its lambda.
    const Type **patterns; // Of its parameters' declared types, each perhaps NULL; or NULL.
    Function *entry;
} Closure;

// NULL unless the value is certain to be that closure. A cold one is left to its entry.
static inline Closure *known_closure(const Value *value) {
    Closure *closure = has_kind(value, RILL_CLOSURE) ? value->type->closure : NULL;
    return closure && !closure->lambda->is_built_in ? closure : NULL;
}

Value *walk_closure(Specialiser *sp, const Lambda *lambda);
Rule rule_describe;
// Stands for every closure of the lambda, wherever it was made.
Closure *generic_closure(Specialiser *sp, const Lambda *lambda);
// The same closure, for an operator that only ever passes it one argument of that type.
Value *closure_taking(Specialiser *sp, Value *closure, const Type *argument);
// A closure that is held, known once more to be of that lambda and to have those captures.
Value *closure_again(Specialiser *sp, const Lambda *lambda, const Value *held, Values captures);
Value *capture_of(Specialiser *sp, const Closure *closure, Value *self, size_t index);
// Notes that the runtime may call any closure among the instruction's operands.
void hand_over(Specialiser *sp, const Instr *instr);
// Binds the variables that the closure's lambda captures, for a walk of its body.
void bind_captures(Specialiser *sp, const Closure *closure, Value *self);

Value *walk_cell(Specialiser *sp, const Instr *instr);
Value *walk_load(Specialiser *sp, Value *cell);
Value *walk_store(Specialiser *sp, Value *cell, Value *value);

#endif

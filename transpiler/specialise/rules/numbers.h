// numbers.h: arithmetic, and the functions of `math`.
//
// Numbers are doubles. An operation is done on integers where the ranges of its operands show that
// a double would give exactly the same, the sign of a zero aside: with `$i` from 0 to 9, `$i * 2`
// is an integer from 0 to 18. What cannot be proved stays a double here, and refine/tagging.c later
// finds those that are probably whole.
#ifndef RILLC_SPECIALISE_NUMBERS_H
#define RILLC_SPECIALISE_NUMBERS_H

#include "specialise/walk.h"

// `prim` is PRIM_ADD, PRIM_SUBTRACT, PRIM_MULTIPLY or PRIM_REMAINDER.
Value *arithmetic(Specialiser *sp, Prim prim, Value *a, Value *b);
Rule rule_arithmetic;
// Whole numbers that come out of a list are doubles still. Converting each to add or compare them
// would cost more than it saves.
bool are_held_as_doubles(const Value *a, const Value *b);
// The least or the greatest of two integers.
Value *least_of(Specialiser *sp, Value *a, Value *b);
Value *greatest_of(Specialiser *sp, Value *a, Value *b);
// NULL for a built-in that is not one of `math`, or has no quicker form.
Rule rule_math;

#endif

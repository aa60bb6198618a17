// specialise.h: from the IR to typed code.
//
// Runs the program at compile time on types in place of values, and writes down what is left to do
// at run time. That one walk infers types, drops checks that cannot fail, inlines known closures,
// makes a version of a function for the types it is called with, and turns chains into loops.
// Without `optimise` it writes each instruction down as it stands. It cannot fail.
#ifndef RILLC_SPECIALISE_H
#define RILLC_SPECIALISE_H

#include "typed/code.h"

// The passes must have run on `program`.
Unit *specialise_program(Arena *arena, const Program *program, bool optimise);

#endif

// specialise.h: from the IR to typed code.
//
// Runs the program at compile time on types in place of values, and writes down what is left to do
// at run time. That one walk infers types, drops checks that cannot fail, inlines known closures,
// makes a version of a function for the types it is called with, and turns chains into loops.
// Without `optimise` it writes each instruction down as it stands. It cannot fail.
//
// walk.c goes through the IR, and hands each instruction to one of these parts:
//
//   writing/  values, and the statements that make them. Uses no other part
//   control/  branches, `while` loops and guards, and the locals that carry values through them
//   calls/    closures, and calls of them: inlined, or of a C function made for the call's types
//   rules/    what the types allow for each primitive, method and built-in
//   chains/   operators such as `filter` and `fold`, joined into one loop
#ifndef RILLC_SPECIALISE_H
#define RILLC_SPECIALISE_H

#include "resolve/options.h"
#include "typed/code.h"

// The passes must have run on `program`. The result is pruned.
Unit *specialise_program(Arena *arena, const Program *program, const CompileOptions *options);

#endif

// functions.h: writes the C functions: the script, the entries of closures, and instances.
//
// An *entry* is what the runtime calls a closure through, with arguments of any type. An *instance*
// is a version of a lambda for the types that it is called with, which takes its arguments and
// gives its results as plain C values, and a loose dict or tuple as its parts.
#ifndef RILLC_SPECIALISE_FUNCTIONS_H
#define RILLC_SPECIALISE_FUNCTIONS_H

#include "specialise/calls/closures.h"

// The order of a lambda's inputs; its parameters follow.
enum { INPUT_SELF, INPUT_PIPE, INPUT_ACCUMULATOR, INPUT_FIRST_PARAM };

// Writes the lambda's body at the current place.
Value *walk_lambda(Specialiser *sp, const Closure *closure, Values inputs);
// Calls the instance for those inputs, which is written first if there is none yet.
Value *call_instance(Specialiser *sp, const Closure *closure, Values inputs);

Function *write_main(Specialiser *sp);
// An EntryMaker, whose context is the Specialiser.
Function *write_entry(void *context, const Stmt *made);

#endif

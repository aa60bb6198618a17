// verify.h: checks the invariants of pruned typed code.
//
// A local is set before it is read, and read only within its C scope; only a declared one is
// assigned; a jump leaves a block that encloses it; a call and a return agree with their function;
// an operation has the operands that its template names, in a form that converts to what it needs.
// A breach is an internal error that names `stage`. Does nothing outside test builds.
#ifndef RILLC_TYPED_VERIFY_H
#define RILLC_TYPED_VERIFY_H

#include "typed/code.h"

void verify_unit(Arena *arena, const Unit *unit, const char *stage);

#endif

// lift.h: gives each function, as inputs, the locals of its callers that it uses.
//
// Where a recursive closure yields, the stages of the stream's consumer are written inside its
// function, and they use the locals of the loop that they belong to. Afterwards such a value is an
// input, one that the function assigns is a result too, and a loop's tool is borrowed.
#ifndef RILLC_TYPED_LIFT_H
#define RILLC_TYPED_LIFT_H

#include "typed/code.h"

// The unit must be pruned.
void lift_free_locals(Arena *arena, Unit *unit);

#endif

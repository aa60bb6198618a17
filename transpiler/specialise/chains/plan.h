// plan.h: which kind of stage each operator is, and which calls only the runtime can run.
#ifndef RILLC_SPECIALISE_PLAN_H
#define RILLC_SPECIALISE_PLAN_H

#include "specialise/chains/loop.h"

// Sets the stage's class and sorts out its arguments, for an operator that is to follow `chain`.
// False if it cannot be a step of a loop.
bool plan_stage(Specialiser *sp, Stage *stage, const Chain *chain);

#endif

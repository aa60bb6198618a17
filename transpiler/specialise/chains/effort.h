// effort.h: guesses whether a body of `fan` or `filter` does enough work to repay threads.
//
// Threads cost more than a hand-over for each element. The stage leaves its loop for the runtime,
// so its elements are boxed, and no list that it reads or makes can be stored as rows.
#ifndef RILLC_SPECIALISE_EFFORT_H
#define RILLC_SPECIALISE_EFFORT_H

#include "typed/code.h"

bool repays_threads(const Code *body, const Type *element, const Type *result);

#endif

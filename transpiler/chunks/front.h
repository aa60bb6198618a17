// front.h: makes a function of the front's code, for the runtime to call on any thread.
#ifndef RILLC_CHUNKS_FRONT_H
#define RILLC_CHUNKS_FRONT_H

#include "chunks/body.h"

// `for_row` is the code for one row, and `lambda` that of the function that the loop is in. Adds to
// `set_up` whatever gives `scan` the values that the code reads from outside the loop.
Function *front_function(Body *body, Code for_row, const Lambda *lambda, Operand scan,
                         Code *set_up);

#endif

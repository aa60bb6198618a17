// reduce.h: what the functions of `col::` that boil elements down have in common.
#ifndef RILL_FLOW_REDUCE_H
#define RILL_FLOW_REDUCE_H

#include <rill/generated.h>

// Halts because `function` was given an element, or a key, that is not of the `expected` kinds.
RILL_COLD _Noreturn void rill_fail_element(RillAt at, const char *function, RillKinds expected,
                                           RillValue element);

#endif

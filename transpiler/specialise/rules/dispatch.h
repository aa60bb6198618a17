// dispatch.h: piping a value into a closure, a dict or a list.
//
// The resolver has made `$op -> dict[add: …, mul: …]` a chain of tests, each with its entry. So the
// entry that matches is known where it is called, and is inlined there.
#ifndef RILLC_SPECIALISE_DISPATCH_H
#define RILLC_SPECIALISE_DISPATCH_H

#include "specialise/walk.h"

Rule rule_pipe_into, rule_dispatch_list, rule_dispatch_result;

#endif

// spread.h: a built-in function that is called with a dict of named arguments.
//
// `datetime(...dict[unix: $ms])` is the only way to name an argument, and stands in many a loop.
// Where the dict's keys are known, it becomes an ordinary call, with no dict and no search for the
// names.
#ifndef RILLC_SPECIALISE_SPREAD_H
#define RILLC_SPECIALISE_SPREAD_H

#include "specialise/walk.h"

Rule rule_spread;

#endif

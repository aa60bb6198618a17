// paths.h: `col::get`, `col::set`, `col::remove` and `col::merge`.
//
// A change to a dict of known shape is just another set of parts. Any other change is written as a
// check that may halt, then an *update* that cannot. refine/ moves the update past later reads of
// the old value, and has it work in place if nothing needs that value any more.
#ifndef RILLC_SPECIALISE_PATHS_H
#define RILLC_SPECIALISE_PATHS_H

#include "specialise/walk.h"

Rule rule_get, rule_set, rule_remove, rule_merge;

#endif

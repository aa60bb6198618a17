// objects.h: dicts with known closures among their fields, which see the dict as `$`.
//
// The lambdas are part of the shape, and what the closures have captured counts as further fields.
// So `$room.after(…)` is a known call, and an object that only a loop holds is never built.
#ifndef RILLC_SPECIALISE_OBJECTS_H
#define RILLC_SPECIALISE_OBJECTS_H

#include "specialise/walk.h"

// The dict of a literal; NULL unless each field is a known closure or sure to be none.
Value *make_object_literal(Specialiser *sp, Keys keys, Values fields);

// What an instruction that reads a member by name gives; NULL if the object has no such key.
Rule rule_object_member;

#endif

// declared.h: the types that a script writes out, and the checks against them that cannot fail.
//
// A constant type is made once. Where it is plain enough it also gets a *pattern*: the kinds that
// it takes, and those of its elements or fields. A value whose own type fits the pattern needs no
// check. A dict may have more keys than its pattern.
#ifndef RILLC_SPECIALISE_DECLARED_H
#define RILLC_SPECIALISE_DECLARED_H

#include "specialise/walk.h"

Rule rule_plain_type, rule_construct_type, rule_type_assert, rule_type_check, rule_bind_parameter;

// From the operands of a PRIM_DESCRIBE.
const Type **parameter_patterns(Specialiser *sp, Values details);
// Whether a stream of the declared `type` is sure to accept such chunks and such a resolution.
bool stream_accepts(Specialiser *sp, const Value *type, const Type *chunk, const Type *resolution);

// What a stream of that declared type is known to be, since each `yield` checks its chunk; or NULL.
const Type *declared_stream(Specialiser *sp, const Value *type);
// The kinds that pass a test of that type value, if the kind alone decides; else none.
RillKinds kinds_of_type(const Value *type);

#endif

// library.h: what is known of the built-in functions beyond their table.
#ifndef RILLC_SPECIALISE_LIBRARY_H
#define RILLC_SPECIALISE_LIBRARY_H

#include "specialise/walk.h"

Rule rule_builtin;
// A call of the runtime. `type` is what its result is known to be; or NULL.
Value *write_builtin(Specialiser *sp, const Instr *instr, Values args, const Type *type);
// A call that is known not to halt or to have an effect, and so may be dropped.
Value *write_safe_builtin(Specialiser *sp, const Builtin *builtin, Values args, const Type *type);
// A result as a table declares it. One that can only be a number is never wide.
const Type *declared_type(Specialiser *sp, RillKinds kinds);
// What `.match` gives where it finds something.
const Type *match_type(Specialiser *sp);

#endif

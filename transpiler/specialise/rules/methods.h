// methods.h: what is known of the built-in methods beyond their table.
#ifndef RILLC_SPECIALISE_METHODS_H
#define RILLC_SPECIALISE_METHODS_H

#include "specialise/walk.h"

Rule rule_method;
// A call of the runtime, with the receiver first among `args`. `type` may be NULL.
Value *write_method(Specialiser *sp, const Method *method, Values args, const Type *type);

#endif

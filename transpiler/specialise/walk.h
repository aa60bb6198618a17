// walk.h: goes through a block of IR, and hands each instruction to its rule.
#ifndef RILLC_SPECIALISE_WALK_H
#define RILLC_SPECIALISE_WALK_H

#include "specialise/writing/write.h"

// What the types allow for one kind of instruction. It writes whatever is left to do and gives the
// result, or gives NULL to have the instruction written as it stands.
typedef Value *Rule(Specialiser *sp, const Instr *instr, Values args);

Value *walk_block(Specialiser *sp, const Block *block);

// A primitive, as it stands. `type` is what its result is known to be; or NULL.
Value *write_generic(Specialiser *sp, const Instr *instr, Values args, const Type *type);
// The same for a primitive, a built-in or a method.
Value *write_as_it_stands(Specialiser *sp, const Instr *instr, Values args);

#endif

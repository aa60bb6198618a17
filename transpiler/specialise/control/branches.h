// branches.h: the IR's conditionals, blocks that may be left early, and `while` loops.
#ifndef RILLC_SPECIALISE_BRANCHES_H
#define RILLC_SPECIALISE_BRANCHES_H

#include "specialise/writing/value.h"

Value *walk_if(Specialiser *sp, const Instr *instr, Value *condition);
Value *walk_exitable(Specialiser *sp, const Instr *instr);
// The code after these two is unreachable: only an exit leaves a loop.
Value *walk_exit(Specialiser *sp, const Instr *instr, Value *result);
Value *walk_loop(Specialiser *sp, const Instr *instr, Value *first);

#endif

// chain.h: decides, operator by operator, how much of a chain becomes one loop.
//
// An operator whose result goes straight into the next one writes nothing yet: its value is the
// Chain so far. The loop is written when an operator ends it, or when the next cannot join it.
//
// The runtime's operators define the order of events. Over an iterator or a stream they go element
// by element wherever the effects pass has said so, and a loop does the same. Over a list they go
// stage by stage, so stages share a loop only while at most one of them can halt or have an effect.
#ifndef RILLC_SPECIALISE_CHAIN_H
#define RILLC_SPECIALISE_CHAIN_H

#include "specialise/walk.h"

Rule rule_operator, rule_mapeach;
// The end of a chain whose elements are printed, or only made.
Rule rule_consume;
// A `break` or a `continue` that can be a jump.
Rule rule_signal;

// The list of the elements of a string or a list, made by a loop.
Value *collect_elements(Specialiser *sp, Value *source);

// Writes the chains that were waiting for an operator beyond the last instruction that runs.
void abandon_chains(Specialiser *sp, const Block *block, size_t last);

#endif

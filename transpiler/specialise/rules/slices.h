// slices.h: `slice<start:stop>` with whole bounds, as a change of address and length.
#ifndef RILLC_SPECIALISE_SLICES_H
#define RILLC_SPECIALISE_SLICES_H

#include "specialise/walk.h"

Rule rule_slice;

// Whether they are `slice<:a>` and `slice<b:>` of one list.
bool are_front_and_back(const Value *front, const Value *back);
// For two such slices: whether just one element lies between them, and if so its position.
Value *gap_between(Specialiser *sp, const Value *front, const Value *back, Value **is_one_element);
// The same slice of a list, taken here.
Value *slice_again(Specialiser *sp, const Value *slice);

#endif

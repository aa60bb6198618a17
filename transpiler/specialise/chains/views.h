// views.h: lists that a loop can go through without their being built.
//
// Such are a short literal, a list in reverse and the windows of a list. The loop reads what the
// list would be made from, and pruning drops the list unless something else needs it.
#ifndef RILLC_SPECIALISE_VIEWS_H
#define RILLC_SPECIALISE_VIEWS_H

#include "specialise/writing/parts.h"

// The element of any list at the number of a round.
Value *element_of_round(Specialiser *sp, Value *list, Value *round);
// After the loop, so that the collector leaves what it has been reading.
void keep_storage_alive(Specialiser *sp, Value *source);
// A dict with the same keys, which is quicker to make if this one comes from `col::group_by`.
Value *keys_holder(Value *dict);

#endif

// split.h: reads the result of `.split` from the text itself, so that the list need not be built.
#ifndef RILLC_SPECIALISE_SPLIT_H
#define RILLC_SPECIALISE_SPLIT_H

#include "specialise/walk.h"

// The list itself, if the text is a constant or the separator is empty; else NULL.
Value *split_in_line(Specialiser *sp, Value *text, const Value *separator);
// Has a list that is the result of a `.split` remember where its fields end, or how many they are.
void mark_fields(Specialiser *sp, Value *list);
// The length of a list that has marks.
Value *split_count(Specialiser *sp, const Value *list);
// NULL unless the list is the result of a `.split` and the index is a constant.
Value *split_field(Specialiser *sp, const Value *list, Value *index);
// The same, for a field that is sure to be there.
Value *present_field(Specialiser *sp, const Value *list, Value *index);

#endif

// choice.h: decides which webs get a layout of their own, and what that is.
//
// Flags, names, characters and whole numbers get the narrowest column that holds all that is
// stored. Records, tuples and short lists are stored *flat*, as their fields side by side, if the
// program mostly reads fields: one that is needed whole has to be built again.
#ifndef RILLC_REFINE_CHOICE_H
#define RILLC_REFINE_CHOICE_H

#include "refine/layout/webs.h"

// Sets the `layout` of each web that gains by one.
void choose_layouts(const Unit *unit, const Webs *webs);

// The statement that makes the operand's value, which may have been copied since; or NULL.
const Stmt *maker_of(const Webs *webs, Operand operand);
// Whether the statement reads one field of its first operand, which has a shape; and which.
bool reads_field(const Stmt *stmt, size_t *index);
// Whether the statement makes a record, a tuple or a short list of its operands.
bool makes_shaped(const Stmt *stmt);

#endif

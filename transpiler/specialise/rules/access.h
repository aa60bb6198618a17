// access.h: reads fields and elements, straight from their parts where those are known.
#ifndef RILLC_SPECIALISE_ACCESS_H
#define RILLC_SPECIALISE_ACCESS_H

#include "specialise/walk.h"

Rule rule_warn_of_key, rule_field, rule_key, rule_index, rule_exists, rule_destruct,
    rule_destruct_key, rule_item;

// What a dict has under a string, or unset.
Value *find_member(Specialiser *sp, Value *dict, Value *key);
// Where a list has a number as an index, counting from the end if that is negative; else -1.
Value *find_position(Specialiser *sp, Value *list, Value *index);
Value *is_missing_position(Specialiser *sp, Value *position);
// The same position, with the halt of `list[index]` if there is none.
Value *require_position(Specialiser *sp, Value *list, Value *index);
// The type of a position that a list has.
const Type *position_type(Specialiser *sp);

// The key in the form that is quickest to look up: a number in place of its text, or a name as
// such.
Value *table_key(Specialiser *sp, Value *key);

// Notes that a list or a dict is what the first operand has under the second.
Value *member_of(Specialiser *sp, Values args, Value *member);

#endif

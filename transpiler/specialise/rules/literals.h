// literals.h: list, tuple and dict literals.
//
// A list with a spread becomes updates of that spread, which can then be made in place:
// `list[...$stack, $x]` is an append, and `list[$x, ...$rest]` a prepend.
#ifndef RILLC_SPECIALISE_LITERALS_H
#define RILLC_SPECIALISE_LITERALS_H

#include "specialise/walk.h"

Rule rule_list, rule_tuple, rule_record, rule_dict;
// Whether a list literal is sure to accept any elements of that type together.
bool cannot_clash(const Type *element);

#endif

// comparisons.h: `==` and `<`, as plain C comparisons where the types allow.
//
// Strings have two short cuts. A character is compared with an ASCII one by its first byte. Two
// *names*, which are strings known to be among the short literals of the script, are compared by
// their place in a table, so a chain of such tests becomes a `switch` in the C compiler.
#ifndef RILLC_SPECIALISE_COMPARISONS_H
#define RILLC_SPECIALISE_COMPARISONS_H

#include "specialise/walk.h"

Rule rule_equal, rule_order;
// `a == b`, where `a` is a bool, a number, a string or an atom.
Value *equality(Specialiser *sp, Value *a, Value *b);
// `a < b`, or `a <= b`, of two numbers.
Value *number_order(Specialiser *sp, Value *a, Value *b, bool or_equal);

#endif

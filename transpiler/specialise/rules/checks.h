// checks.h: drops the checks and tests whose outcome the types decide, and learns from the rest.
#ifndef RILLC_SPECIALISE_CHECKS_H
#define RILLC_SPECIALISE_CHECKS_H

#include "specialise/walk.h"

Rule rule_check, rule_divisor, rule_recapture, rule_is, rule_not, rule_truthy, rule_vacant;

// Each of these gives a bool, which is a constant if the types decide it.
Value *is_of_kinds(Specialiser *sp, Value *value, RillKinds kinds);
Value *negation(Specialiser *sp, Value *truth);
Value *either(Specialiser *sp, Value *a, Value *b);
Value *both(Specialiser *sp, Value *a, Value *b);

// Halts unless the result of a predicate is a bool.
Value *require_bool(Specialiser *sp, Value *value, RillCode code, bool fatal);

#endif

// strings.h: interpolation and conversions.
//
// In code that runs often, a string of known kinds of parts is written with a *pen* (rill/pen.h):
// one allocation, then a copy of each part. Where the first or the last part is a string that may
// be long, it is extended in place if it can be, so `"{$@}{$c}"` in a loop is linear.
#ifndef RILLC_SPECIALISE_STRINGS_H
#define RILLC_SPECIALISE_STRINGS_H

#include "specialise/walk.h"

Rule rule_interpolate, rule_convert;

// Whether it is a string or a number that a pen can write.
bool suits_pen(const Value *part);
// The most bytes that those take.
Value *room_for(Specialiser *sp, Values parts);
void write_parts(Specialiser *sp, Value *pen, Values parts);

#endif

// emit.h: from typed code to the text of a C file.
//
// The text depends on nothing but the unit, compiles without warnings under -Wall -Wextra, and
// keeps the debugger on the rill source with #line. Text from the script only ever appears in it
// inside string literals. It cannot fail.
#ifndef RILLC_EMIT_H
#define RILLC_EMIT_H

#include "typed/code.h"

// Uses the fields that typed code keeps for the emitter, so call it once for a unit.
// With `for_debugger` every statement has its line; without, only the first for each rill line.
const char *emit_unit(Arena *arena, Unit *unit, bool for_debugger);

#endif

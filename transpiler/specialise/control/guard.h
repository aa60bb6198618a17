// guard.h: `guard` and `retry` written in line, where a halt is only a jump.
//
// In `guard { $cell -> number } ?? 0`, the conversion becomes a test that jumps to the default.
// That works if every statement of the body that can halt has such a test, and none has an effect.
// Any other body runs in the runtime; if it has no effect, its halts there get no message. No
// invalid value is made unless the script needs one whole, as to read its message. It is then had
// by running the body once more, under the runtime's guard.
#ifndef RILLC_SPECIALISE_GUARD_H
#define RILLC_SPECIALISE_GUARD_H

#include "specialise/walk.h"

// The code of a halt that depends on the value: using an invalid one halts with its own code.
#define UNKNOWN_CODE RILL_CODE_COUNT

// Whether a catchable halt with that code would here be caught by a guard that is written in line.
// A rule then writes a test and `halt_when`, in place of the operation that would halt.
bool is_caught(const Specialiser *sp, RillCode code);
void halt_when(Specialiser *sp, Value *condition, RillCode code);
// For a rare case that the rule has no test for: leaves the whole body to the runtime.
void give_up_when(Specialiser *sp, Value *condition);

// Where the condition holds, the instruction is sure to halt with that code. Writes it as it stands
// for that case, so that the runtime words the message, unless the halt is caught in line.
void fail_when(Specialiser *sp, Value *condition, RillCode code, const Instr *instr, Values args);

Rule rule_guard, rule_halt, rule_probe;

#endif

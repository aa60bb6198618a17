// verify.h: checks that the IR keeps the promises of ir.h.
//
// Later stages rely on those promises without testing them, so a broken one would otherwise show
// only as wrong C. It is reported as an internal error, with the place in the script. Outside a
// test build this does nothing.
#ifndef RILLC_PASSES_VERIFY_H
#define RILLC_PASSES_VERIFY_H

#include "ir/ir.h"

// The last stage that has run. Each fills in more of the IR, so there is more to check.
typedef enum { AFTER_RESOLVING, AFTER_CAPTURES, AFTER_EFFECTS } IrStage;

void verify_program(Arena *arena, const Program *program, IrStage stage);

#endif

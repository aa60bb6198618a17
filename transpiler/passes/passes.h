// passes.h: what is worked out on the IR before code is generated, at every optimisation level.
#ifndef RILLC_PASSES_H
#define RILLC_PASSES_H

#include "ir/ir.h"
#include "support/diag.h"

// Fills in each lambda's captures and size.
void find_captures(Arena *arena, Program *program);

// Fills in each lambda's effects and whether it escapes, then the hints of each operator. They
// decide which chains run element by element, which a program can observe, so they depend on
// nothing that the optimiser learns.
void find_effects(Program *program);

// Marks the calls that `is_relayed` speaks of.
void find_relays(const Program *program);

// Warns of code that is certain to halt if it runs. Changes nothing.
void check_program(Arena *arena, const Program *program, Diags *diags);

#endif

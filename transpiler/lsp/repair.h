// repair.h: gets an AST out of a file that is being typed.
//
// At each syntax error it drops a dangling operator, or cuts the line there and closes the brackets
// that are open. What is kept stays on its line and in its column.
#ifndef RILLC_LSP_REPAIR_H
#define RILLC_LSP_REPAIR_H

#include "ast/ast.h"

// The script's source is the repaired text. NULL if there are too many errors. `memory` may be
// NULL.
const Script *parse_with_repairs(Arena *arena, const Source *source, ParseMemory *memory);

#endif

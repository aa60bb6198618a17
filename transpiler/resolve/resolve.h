// resolve.h: from a script and its modules to the IR.
//
// Finds and parses the modules, settles every name, and applies frontmatter and options. Only a
// syntax error, a missing or circular module, a missing permission or a bad setting is an error;
// code that would halt becomes a halt. The passes have yet to run on the result.
#ifndef RILLC_RESOLVE_H
#define RILLC_RESOLVE_H

#include "ast/ast.h"
#include "ir/ir.h"
#include "resolve/options.h"

// NULL after an error.
Program *resolve_program(Arena *arena, const Script *script, const CompileOptions *options,
                         Diags *diags);

#endif

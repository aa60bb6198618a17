// manual.h: what the manual says of a built-in function or method.
//
// The build compiles the reference pages in, so the server describes a function as soon as it has a
// row in one of their tables: | `name(arguments)` | what it gives |.
#ifndef RILLC_LSP_MANUAL_H
#define RILLC_LSP_MANUAL_H

#include "ir/builtins.h"

typedef struct {
    const char *usage;   // As in "col::top(items, n, key?)" or ".pad_start(length, fill = " ")".
    const char *summary; // Markdown; "" if the manual has none.
} Description;

Description describe_builtin(Arena *arena, const Builtin *builtin);
Description describe_method(Arena *arena, const Method *method);

#endif

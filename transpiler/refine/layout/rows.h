// rows.h: writes the code that loads and stores rows, and that copies a list to another layout.
#ifndef RILLC_REFINE_ROWS_H
#define RILLC_REFINE_ROWS_H

#include "refine/layout/webs.h"
#include "typed/compose.h"

// A primitive of rill/rows.h.
#define COMPOSE_ROWS(c, name, rows, type, ...)                                                     \
    compose((c), (Operation){.prim = (name), .layout = (rows)}, (type), OPERANDS(__VA_ARGS__))

// An element goes to and from a row as its *parts*: its fields, or just itself for a scalar.
Operands load_parts(const Composer *c, const Layout *layout, Operand row);
void store_parts(const Composer *c, const Layout *layout, Operand row, Operands parts);
Operands take_element_apart(const Composer *c, const Layout *layout, Operand element);
Operand build_element(const Composer *c, const Layout *layout, Operands parts);

// Whether the web's lists, or lists inside them, have rows. It may be NULL.
bool has_rows(const Web *web);
// The ordinary list that one of the web stands for.
Operand copy_from_rows(const Composer *c, const Web *web, Operand list);
Operand copy_to_rows(const Composer *c, const Layout *layout, Operand list);

#endif

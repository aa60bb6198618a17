// compose.h: makes and copies typed code, for the passes that rewrite it.
#ifndef RILLC_TYPED_COMPOSE_H
#define RILLC_TYPED_COMPOSE_H

#include "typed/code.h"

// Where new statements go, and the place in the source that they stand for.
typedef struct {
    Arena *arena;
    Unit *unit;
    Code *code;
    Site site;
} Composer;

#define OPERANDS(...)                                                                              \
    ((Operands){(Operand[]){__VA_ARGS__}, sizeof((Operand[]){__VA_ARGS__}) / sizeof(Operand), 0})

Operands copy_operands(Arena *arena, Operands operands);
Operand number_operand(Arena *arena, double number);
// The cheapest operation that reads an element of such a list or tuple.
Prim item_prim(const Type *list);

Stmt *compose_stmt(const Composer *c, StmtKind kind, Operands operands);
// Gives the result, if there is one. Without a type, that has the kinds that prims.def gives.
Operand compose(const Composer *c, Operation op, const Type *type, Operands operands);
#define COMPOSE(c, name, type, ...)                                                                \
    compose((c), (Operation){.prim = (name)}, (type), OPERANDS(__VA_ARGS__))
// The same value in a new local, which is held so.
Operand compose_copy(const Composer *c, Operand value, Rep rep);
Operand compose_declaration(const Composer *c, const Type *type, const char *name);
void compose_assignment(const Composer *c, Operand declared, Operand value);
// Gives the composer of the body. `rounds` may be zeroed, for a loop without end. The number of the
// round goes in `*round`.
Composer compose_loop(const Composer *c, Operand rounds, Operand *round);

// A copy of the code in which all that it defines is new. `renamed` has the new local for each old
// one, by id, or NULL; it may start with some, and the copy adds its own.
Code clone_code(Arena *arena, Unit *unit, Code code, Local **renamed);

#endif

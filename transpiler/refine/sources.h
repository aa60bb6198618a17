// sources.h: where each local of a unit gets its value.
//
// A value reaches a local in one of two ways. An operation makes it, or it is *passed* unchanged:
// by a copy, by an assignment, from an argument to a function's input, or from a `return` through
// the function's result to that of a call, or into a global and out again.
#ifndef RILLC_REFINE_SOURCES_H
#define RILLC_REFINE_SOURCES_H

#include "typed/code.h"

typedef struct {
    Operand from;
    size_t depth; // Of the statement that passes it.
} Passing;

typedef struct {
    Local *local;          // NULL for an id that the unit does not use.
    Stmt *maker;           // The operation or the loop that makes it; or NULL.
    const Operand *copied; // What it is a copy of, if one statement makes it so; or NULL.
    VEC(Passing) passings;
    size_t depth;       // The greatest at which it is set.
    bool is_assignable; // It is declared, and so may hold another value later.
} Sources;

// The depth of a statement is the number of loops around it. A function other than the script is
// taken to be called from a loop.
static inline size_t depth_of_function(const Function *function) {
    return function->kind != FUNCTION_MAIN;
}

static inline bool is_global_access(const Stmt *stmt) {
    return stmt_is(stmt, PRIM_PUBLISH) || stmt_is(stmt, PRIM_GLOBAL);
}

// By the id of the local.
Sources *find_sources(Arena *arena, const Unit *unit);

// Whether the operation is done with the operand when it returns, and gives at most a part of it.
bool only_looks_at(const Stmt *stmt, size_t index);

#endif

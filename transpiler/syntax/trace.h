// trace.h: finds the token at which parsing fails, by following tree-sitter's log.
//
// A tree shows roughly where an error is, but not which token the parser refused: recovery wraps
// whatever it likes in the ERROR node. Only the log tells that. Logging is several times slower
// than parsing, so it is kept for the one statement that is known to be faulty, or so long that
// the height of the parser's stack must be followed exactly.
#ifndef RILLC_SYNTAX_TRACE_H
#define RILLC_SYNTAX_TRACE_H

#include "support/vec.h"

#include <stdbool.h>
#include <tree_sitter/api.h>

// Safely below the 65,535 children that libtree-sitter 0.20 can give a node.
enum { MAX_STACK_HEIGHT = 60000 };

// Start with `Trace trace = {.arena = arena}`.
typedef struct {
    Arena *arena;
    bool failed;     // The parser refused a token,
    bool overflowed; // or its stack passed MAX_STACK_HEIGHT,
    TSPoint stop;    // after the token that ends here.

    // The parser's stack. Comments and gaps are on it too, but a reduction does not count them.
    VEC(size_t) symbols; // The height below each other entry.
    size_t height, trailing_extras;
} Trace;

TSLogger trace_logger(Trace *trace);

#endif

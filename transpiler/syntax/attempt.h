// attempt.h: parses from some line on, up to the first syntax error.
//
// Sound source is parsed once. Tree-sitter's own recovery suits editors, but hides where parsing
// failed and may take long, so after an error the input ends early. The tree then shows which
// statement is faulty, and that one is parsed again with a trace (trace.h).
#ifndef RILLC_SYNTAX_ATTEMPT_H
#define RILLC_SYNTAX_ATTEMPT_H

#include "support/source.h"

#include <stdbool.h>
#include <tree_sitter/api.h>

typedef struct {
    const Source *source;
    uint32_t start;  // Offsets in the tree count from here. After a failure, it may have moved on.
    TSTree *tree;    // The caller deletes it. NULL if too much was left unfinished at once.
    bool failed;     // If so, only the tokens before `stop` mean anything.
    uint32_t stop;   // After a failure, or with no tree: the end of the last token accepted.
    uint32_t nearby; // After a failure: the start of a top-level statement before `stop`.
} Attempt;

// `start` is the start of a line. `edited` is NULL, or the tree of an earlier text that has been
// told of the changes since, so that the rest of it is reused; `start` is then 0.
Attempt attempt_parse(Arena *arena, const Source *source, uint32_t start, const TSTree *edited);

#endif

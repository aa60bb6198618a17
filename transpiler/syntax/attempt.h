// attempt.h: one run of tree-sitter, which ends at the first syntax error.
//
// Tree-sitter's own recovery suits editors: it hides where parsing failed, and may take long over
// it. Its log says what its tree does not, so an attempt follows the log.
#ifndef RILLC_SYNTAX_ATTEMPT_H
#define RILLC_SYNTAX_ATTEMPT_H

#include "support/source.h"

#include <stdbool.h>
#include <tree_sitter/api.h>

typedef struct {
    const Source *source;
    uint32_t start; // Offsets in the tree count from here.
    TSTree *tree;   // The caller deletes it. NULL if too much was left unfinished at once.
    bool failed;    // If so, only the tokens before `stop` mean anything.
    uint32_t stop;  // After a failure, or with no tree: the end of the last token accepted.
} Attempt;

// `start` is the start of a line.
Attempt attempt_parse(Arena *arena, const Source *source, uint32_t start);

#endif

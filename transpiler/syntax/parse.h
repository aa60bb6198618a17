// parse.h: runs the tree-sitter parser over a source.
//
// Gives the tree of a script that fits the grammar. Otherwise reports each syntax error that can
// be told apart from the one before it, and gives a tree with no root. Time is linear in the size
// of the source.
#ifndef RILLC_SYNTAX_PARSE_H
#define RILLC_SYNTAX_PARSE_H

#include "support/buffer.h"
#include "support/diag.h"
#include "syntax/tree.h"

// What an editor keeps between parses of one file: its last sound text, and tree-sitter's tree of
// that. Only what has changed since is parsed again. A zeroed one is empty.
typedef struct {
    Buffer text;
    struct TSTree *tree;
} ParseMemory;

// `memory` may be NULL.
SyntaxTree syntax_parse(Arena *arena, const Source *source, ParseMemory *memory, Diags *diags);

void parse_memory_free(ParseMemory *memory);

#endif

// parse.h: runs the tree-sitter parser over a source.
//
// Gives the tree of a script that fits the grammar. Otherwise reports each syntax error that can
// be told apart from the one before it, and gives NULL. Time is linear in the size of the source.
#ifndef RILLC_SYNTAX_PARSE_H
#define RILLC_SYNTAX_PARSE_H

#include "support/diag.h"
#include "syntax/tree.h"

const Syntax *syntax_parse(Arena *arena, const Source *source, Diags *diags);

#endif

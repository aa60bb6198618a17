// tree.h: a concrete syntax tree, as grammar/grammar.js describes it.
//
// It is a plain copy of what tree-sitter built, with the comments apart, and lives in an arena.
// Types and fields are the grammar's names. A tree never holds an error, nor is deeper than
// SYNTAX_MAX_DEPTH.
#ifndef RILLC_SYNTAX_TREE_H
#define RILLC_SYNTAX_TREE_H

#include "support/source.h"
#include "support/vec.h"

#include <stdbool.h>

// Later stages recurse over the tree. A level of brackets takes up to five levels of it.
enum { SYNTAX_MAX_DEPTH = 6000 };

typedef struct Syntax Syntax;

struct Syntax {
    const char *type;  // For punctuation and keywords, their text.
    const char *field; // Its role in its parent, or NULL.
    bool named;        // False for punctuation and keywords.
    Span span;
    Syntax *first, *next; // Its first child; its next sibling.
};

typedef VEC(Span) Spans;

typedef struct {
    const Syntax *root;
    Spans comments; // In order.
} SyntaxTree;

bool syntax_is(const Syntax *node, const char *type); // False for NULL.

// The first child in that role, or NULL.
const Syntax *syntax_field(const Syntax *node, const char *field);
bool syntax_has_role(const Syntax *node, const char *field);

// The first named node among `node` and the siblings after it, or NULL.
const Syntax *syntax_named(const Syntax *node);

// A loop over the named children of `parent`.
#define SYNTAX_EACH(child, parent)                                                                 \
    for (const Syntax *(child) = syntax_named((parent)->first); (child);                           \
         (child) = syntax_named((child)->next))

#endif

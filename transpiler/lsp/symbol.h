// symbol.h: the variable or the key that a place in a script names.
#ifndef RILLC_LSP_SYMBOL_H
#define RILLC_LSP_SYMBOL_H

#include "infer/model.h"

// Has a binding, a key, or neither.
typedef struct {
    const Model *main;
    const Model *model; // Of the script that defines it: the main one, or a module.
    const Binding *binding;
    const Node *key; // In a dict literal.
    Span name;       // At the place that was asked about, without a sigil.
} Symbol;

// The node at `offset`, or the one that ends there, where a cursor is after typing a name.
const Node *node_near(const Model *model, uint32_t offset);
Symbol symbol_at(const Model *model, uint32_t offset);

// The key in a dict literal that the node is, or reads; or NULL.
const Node *key_of(const Model *model, const Node *node);

// Where the symbol's value is written; NULL if it is no symbol. For a key that merely holds a
// variable, as a module's usually do, that is the variable's capture.
const Node *symbol_origin(const Symbol *symbol);

// The statement that a node is part of.
const Node *statement_of(const Model *model, const Node *node);

// The name of a mention of a variable, with its `$` if it has one.
Span mention_span(const Node *mention);

#endif

#include "lsp/symbol.h"

#include "syntax/words.h"

const Node *node_near(const Model *model, uint32_t offset) {
    const char *text = model->script->source->text;
    bool is_after_name = offset > 0 && !is_word_character(text[offset]) && text[offset] != '$' &&
                         (is_word_character(text[offset - 1]) || text[offset - 1] == '$');
    return node_at(model, offset - is_after_name);
}

const Node *key_of(const Model *model, const Node *node) {
    const Facts *facts = facts_of(model, node);
    const Node *up = facts->parent;
    const Sketch *owner = NULL;
    if (node->kind == AST_TEXT && up) {
        const Node *dict = facts_of(model, up)->parent;
        if (up->kind == AST_ENTRY && up->left == node) return dict->kind == AST_DICT ? node : NULL;
        if (up->kind == AST_INDEX) owner = facts_of(model, up)->input;
    } else if (node->kind == AST_FIELD || node->kind == AST_METHOD) {
        const Method *method = find_method(node->name);
        bool is_hidden =
            method && method->receivers & RILL_IS(DICT) && up && up->kind != AST_VARIABLE_CALL;
        if (!is_hidden && !facts->builtin) owner = facts->input;
    }
    const Field *field = owner ? find_field(owner, node->name) : NULL;
    return field ? field->key : NULL;
}

Symbol symbol_at(const Model *model, uint32_t offset) {
    Symbol symbol = {.main = model, .model = model};
    const Node *node = node_near(model, offset);
    if (!node || !node->name) return symbol;
    symbol.name = name_span(node);
    if (offset + 1 < symbol.name.start || offset > symbol.name.end) return symbol;
    symbol.binding = facts_of(model, node)->binding;
    if (!symbol.binding) symbol.key = key_of(model, node);
    if (symbol.key) symbol.model = model_of(model, symbol.key->span.source);
    return symbol;
}

const Node *symbol_origin(const Symbol *symbol) {
    if (symbol->binding) return symbol->binding->definition;
    if (!symbol->key) return NULL;
    const Node *value = facts_of(symbol->model, symbol->key)->parent->right;
    const Binding *held = value->kind == AST_VARIABLE && !value->items.count
                              ? facts_of(symbol->model, value)->binding
                              : NULL;
    bool is_elsewhere =
        symbol->model != symbol->main || symbol->name.start != name_span(symbol->key).start;
    return held && is_elsewhere && held->overall->routine ? held->definition : symbol->key;
}

const Node *statement_of(const Model *model, const Node *node) {
    for (const Node *up; (up = facts_of(model, node)->parent) && up->kind != AST_BLOCK;) node = up;
    return node;
}

Span mention_span(const Node *mention) {
    Span span = name_span(mention);
    span.start -= span.start > 0 && span.source->text[span.start - 1] == '$';
    return span;
}

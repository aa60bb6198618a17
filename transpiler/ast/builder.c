#include "ast/builder.h"

#include "syntax/words.h"

#include <string.h>

Node *new_node(Builder *builder, NodeKind kind, Span span) {
    Node *node = ARENA_NEW(builder->arena, Node);
    node->kind = kind;
    node->span = span;
    node->index = builder->script->node_count++;
    return node;
}

Node *new_named(Builder *builder, NodeKind kind, Span span, const char *name) {
    Node *node = new_node(builder, kind, span);
    node->name = name;
    node->length = strlen(name);
    return node;
}

Node *new_wrapper(Builder *builder, NodeKind kind, Node *operand) {
    Node *node = new_node(builder, kind, operand->span);
    node->operand = operand;
    return node;
}

Node *new_entry(Builder *builder, Node *key, Node *value) {
    Node *entry = new_node(builder, AST_ENTRY, span_join(key->span, value->span));
    entry->left = key;
    entry->right = value;
    return entry;
}

void add_item(Builder *builder, Node *parent, Node *item) {
    VEC_PUSH(builder->arena, parent->items, item);
}

const char *text_of(Builder *builder, const Syntax *syntax) {
    return span_text(builder->arena, syntax->span);
}

static const char *unreserved_name(Builder *builder, Span span) {
    const char *name = span_text(builder->arena, span);
    if (!span_is(span, RESERVED_WORDS)) return name;
    Diag *diag = diag_error(builder->diags, span, "RILL-P001",
                            "expected a name, found the reserved word `%s`", name);
    diag_help(diag, "choose another name; as a dict's key it can be quoted: `\"%s\"`", name);
    return name;
}

const char *plain_name(Builder *builder, const Syntax *identifier) {
    return unreserved_name(builder, identifier->span);
}

const char *variable_name(Builder *builder, const Syntax *variable) {
    Span name = variable->span;
    name.start++;
    return unreserved_name(builder, name);
}

void refuse_line_end(Builder *builder, const Syntax *brackets) {
    SYNTAX_EACH(child, brackets) {
        if (!syntax_is(child, "stray_line_end")) continue;
        Diag *diag = diag_error(builder->diags, child->span, "RILL-P005",
                                "expected `%s`, found the end of the line", child->next->type);
        diag_help(diag, "move the `%s` up to this line", child->next->type);
    }
}

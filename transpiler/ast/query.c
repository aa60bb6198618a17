// query.c: questions about an AST that more than one later stage asks.
#include "ast/ast.h"

#include "syntax/words.h"

#include <string.h>

bool any_node(const Node *node, bool (*test)(const Node *node)) {
    if (!node || node->kind == AST_BLOCK || node->kind == AST_CLOSURE) return false;
    if (test(node)) return true;
    VEC_EACH (item, node->items) {
        if (any_node(*item, test)) return true;
    }
    return any_node(node->operand, test) || any_node(node->left, test) ||
           any_node(node->right, test) || any_node(node->fallback, test);
}

static bool is_dollar(const Node *node) {
    switch (node->kind) {
    case AST_VARIABLE: return !node->name;
    case AST_BREAK:
    case AST_RETURN:
    case AST_YIELD: return true;
    default: return false;
    }
}

bool places_dollar(Nodes args) {
    VEC_EACH (arg, args) {
        if (any_node(*arg, is_dollar)) return true;
    }
    return false;
}

bool is_comparison(const Node *node) {
    return node->kind == AST_BINARY && node->op >= OP_EQUAL && node->op <= OP_GREATER_EQUAL;
}

const Node *without_groups(const Node *node) {
    while (node->kind == AST_GROUP) node = node->operand;
    return node;
}

const Node *expected_halt(const Node *node) {
    if (node->kind != AST_ANNOTATED) return NULL;
    VEC_EACH (item, node->items) {
        const Node *entry = *item;
        if (entry->kind != AST_ENTRY || strcmp(entry->left->name, "halts") != 0) continue;
        return entry->right->kind == AST_BOOL && !entry->right->flag ? NULL : entry->right;
    }
    return NULL;
}

const char *operator_text(Operator op) {
    static const char *const symbols[] = {
        [OP_ADD] = "+",        [OP_SUBTRACT] = "-",       [OP_MULTIPLY] = "*",
        [OP_DIVIDE] = "/",     [OP_REMAINDER] = "%",      [OP_EQUAL] = "==",
        [OP_NOT_EQUAL] = "!=", [OP_LESS] = "<",           [OP_LESS_EQUAL] = "<=",
        [OP_GREATER] = ">",    [OP_GREATER_EQUAL] = ">=", [OP_AND] = "&&",
        [OP_OR] = "||",        [OP_NEGATE] = "-",         [OP_NOT] = "!",
    };
    return symbols[op];
}

// Where a search for a node's name begins: after what the name is applied to.
static uint32_t name_search_start(const Node *node) {
    if (node->kind == AST_METHOD && node->operand) return node->operand->span.end;
    // An annotation that comes first may mention the name too.
    if (node->kind == AST_PARAMETER && node->items.count &&
        node->span.source->text[node->span.start] == '^')
        return node->items.items[0]->span.end;
    return node->span.start;
}

Span name_span(const Node *node) {
    const char *text = node->span.source->text;
    uint32_t length = node->name ? (uint32_t)strlen(node->name) : 0;
    for (uint32_t at = name_search_start(node); length && at + length <= node->span.end; at++) {
        if (text[at] == '#') at += (uint32_t)strcspn(text + at, "\n");
        bool is_whole = strncmp(text + at, node->name, length) == 0 &&
                        !is_word_character(text[at + length]) &&
                        (at == 0 || !is_word_character(text[at - 1]));
        if (is_whole) return (Span){node->span.source, at, at + length};
    }
    return node->span;
}

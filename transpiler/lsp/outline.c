// outline.c: a document's variables, each with those that are captured inside its statement.
#include "lsp/request.h"
#include "lsp/symbol.h"

#include <stdlib.h>

enum { SYMBOL_MODULE = 2, SYMBOL_FUNCTION = 12, SYMBOL_VARIABLE = 13, DEEPEST_LEVEL = 8 };

typedef struct {
    const Binding *binding;
    const Node *statement;
} Entry;

// An outer statement comes before those within it.
static int compare_entries(const void *left, const void *right) {
    const Entry *a = left, *b = right;
    Span first = a->statement->span, second = b->statement->span;
    if (a->statement == b->statement) {
        first = a->binding->definition->span;
        second = b->binding->definition->span;
    }
    if (first.start != second.start) return first.start < second.start ? -1 : 1;
    return (first.end < second.end) - (first.end > second.end);
}

static json_t *symbol_json(Arena *arena, const Entry *entry, json_t *children) {
    const Binding *binding = entry->binding;
    const Node *head = entry->statement->operand;
    int kind = head && head->kind == AST_USE                   ? SYMBOL_MODULE
               : is_surely(binding->overall, RILL_IS(CLOSURE)) ? SYMBOL_FUNCTION
                                                               : SYMBOL_VARIABLE;
    return json_pack("{s:s+, s:s, s:i, s:o, s:o, s:o}", "name", "$", binding->name, "detail",
                     sketch_text(arena, binding->overall), "kind", kind, "range",
                     range_json(entry->statement->span), "selectionRange",
                     range_json(mention_span(binding->definition)), "children", children);
}

json_t *answer_outline(Request *request) {
    const Model *model = document_model(request->editor, request->document);
    if (!model) return NULL;
    VEC(Entry) entries = {0};
    VEC_EACH (binding, model->bindings) {
        const Node *definition = (*binding)->definition;
        if (definition->kind == AST_CAPTURE)
            VEC_PUSH(request->arena, entries, (Entry){*binding, statement_of(model, definition)});
    }
    if (entries.count) qsort(entries.items, entries.count, sizeof(Entry), compare_entries);

    // The statements that are open around the next one, and the lists of their children.
    const Node *around[DEEPEST_LEVEL] = {NULL};
    json_t *lists[DEEPEST_LEVEL + 1] = {json_array()};
    size_t level = 0;
    VEC_EACH (entry, entries) {
        while (level > 0 && (around[level - 1] == entry->statement ||
                             around[level - 1]->span.end <= entry->statement->span.start))
            level--;
        if (level == DEEPEST_LEVEL) continue;
        json_t *children = json_array();
        json_array_append_new(lists[level], symbol_json(request->arena, entry, children));
        around[level] = entry->statement;
        lists[++level] = children;
    }
    return lists[0];
}

// hover.c: the inferred type of what is under the cursor, and what is known of it.
#include "lsp/manual.h"
#include "lsp/request.h"
#include "lsp/symbol.h"
#include "syntax/words.h"

#include <string.h>

// The string of an annotation such as `^("Scales a length")` on the node or just around it; or
// NULL.
static const char *annotated_description(const Model *model, const Node *node) {
    for (int level = 0; node && level < 3; level++, node = facts_of(model, node)->parent) {
        if (node->kind != AST_ANNOTATED && node->kind != AST_PARAMETER) continue;
        VEC_EACH (item, node->items) {
            const Node *entry = *item;
            if (entry->kind == AST_ENTRY && word_is(entry->left->name, "description") &&
                entry->right->kind == AST_TEXT)
                return entry->right->name;
        }
        if (node->kind == AST_PARAMETER) break;
    }
    return NULL;
}

// The lines of comment directly above a statement, without their marks.
static const char *comment_above(Arena *arena, Span statement) {
    const char *comment = "";
    for (uint32_t line = span_position(statement).line - 1; line > 0; line--) {
        const char *text = span_text(arena, source_line(statement.source, line));
        text += strspn(text, " \t");
        if (text[0] != '#' || (text[1] && text[1] != ' ')) break;
        if (!strstr(text, "rillc:"))
            comment = arena_printf(arena, "%s\n%s", text + 1 + (text[1] == ' '), comment);
    }
    return comment;
}

static const char *documentation(Arena *arena, Symbol symbol) {
    const Node *definition = symbol_origin(&symbol);
    if (!definition) return "";
    const Routine *routine = value_of(symbol.model, definition)->routine;
    bool is_own = routine && routine->node->span.source == definition->span.source;
    const char *described =
        annotated_description(symbol.model, is_own ? routine->node : definition);
    if (described) return described;
    return definition->kind == AST_CAPTURE
               ? comment_above(arena, statement_of(symbol.model, definition)->span)
               : "";
}

static json_t *hover_json(const Request *request, Span span, const char *code, const char *text) {
    const char *markdown =
        arena_printf(request->arena, "```rill\n%s\n```%s%s", code, *text ? "\n\n" : "", text);
    return json_pack("{s:{s:s, s:s}, s:o}", "contents", "kind", "markdown", "value", markdown,
                     "range", range_json(span));
}

static json_t *hover_on_built_in(const Request *request, const Model *model, const Node *node) {
    Arena *arena = request->arena;
    const Facts *facts = facts_of(model, node);
    // In `$math.sqrt(2)` it is the call that knows the function.
    if (node->kind == AST_FIELD && facts->parent->kind == AST_VARIABLE_CALL)
        facts = facts_of(model, facts->parent);
    bool is_member = node->kind == AST_METHOD || node->kind == AST_FIELD;
    const Method *method = is_member && facts->input ? find_method(node->name) : NULL;
    if (method && !(facts->input->kinds & method->receivers)) method = NULL;
    if (!method && !facts->builtin) return NULL;
    Description found =
        facts->builtin ? describe_builtin(arena, facts->builtin) : describe_method(arena, method);
    const char *code = arena_printf(arena, "%s: %s", found.usage,
                                    sketch_text(arena, value_of(model, facts->node)));
    return hover_json(request, name_span(node), code, found.summary);
}

json_t *answer_hover(Request *request) {
    Arena *arena = request->arena;
    const Model *model = document_model(request->editor, request->document);
    if (!model) return NULL;
    uint32_t offset = cursor_in(request, model->script->source);
    const Node *node = node_near(model, offset);
    if (!node) return NULL;

    Symbol symbol = symbol_at(model, offset);
    json_t *built_in = symbol.binding ? NULL : hover_on_built_in(request, model, node);
    if (built_in) return built_in;
    const Facts *facts = facts_of(model, node);
    const Sketch *sketch = value_of(model, node);
    Span span = node->span;
    const char *label = "";
    if (node->kind == AST_VARIABLE || node->kind == AST_VARIABLE_CALL) {
        if (facts->input) sketch = facts->input;
        label = arena_printf(arena, "$%s: ", node->name ? node->name : "");
        span.end = span.start + (uint32_t)(strlen(label) - strlen(": "));
    } else if (symbol.binding || symbol.key || node->kind == AST_FIELD ||
               node->kind == AST_METHOD) {
        if (symbol.key == node) sketch = value_of(model, facts->parent->right);
        span = name_span(node);
        label = arena_printf(arena, "%s%s: ", symbol.binding ? "$" : ".", node->name);
    } else if (sketch->kinds == RILL_ANY) {
        return NULL;
    }
    return hover_json(request, span, arena_printf(arena, "%s%s", label, sketch_text(arena, sketch)),
                      documentation(arena, symbol));
}

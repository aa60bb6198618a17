// diagnostics.c: a document's faults, and the edits that mend or format it.
#include "format/format.h"
#include "lsp/request.h"

#include <string.h>

enum { SEVERITY_ERROR = 1, SEVERITY_WARNING = 2, MOST_DIAGNOSTICS = 500 };

// A fault in a module or in the project's config is shown at a `use` that failed, or at the top.
static Span place_of_foreign(const Document *document) {
    const Model *model = document->is_repaired ? NULL : document->model;
    for (uint32_t i = 0; model && i < model->script->node_count; i++) {
        const Node *node = model->facts[i].node;
        bool imports = node && node->kind == AST_USE && node->name &&
                       strncmp(node->name, "module:", strlen("module:")) == 0;
        if (imports && !node->module) return node->span;
    }
    return (Span){document->source, 0, 0};
}

static json_t *diagnostic_json(Document *document, const Diag *diag) {
    Arena *arena = &document->arena;
    Span span = diag->span;
    const char *message = diag->message;
    if (span.source != document->source) {
        if (span.source)
            message = arena_printf(arena, "%s:%u: %s", span.source->path, span_position(span).line,
                                   message);
        span = place_of_foreign(document);
    }
    if (diag->help) message = arena_printf(arena, "%s\nhelp: %s", message, diag->help);
    return json_pack("{s:o, s:i, s:s*, s:s, s:s}", "range", range_json(span), "severity",
                     diag->level == DIAG_ERROR ? SEVERITY_ERROR : SEVERITY_WARNING, "code",
                     diag->code, "source", "rillc", "message", message);
}

json_t *diagnostics_json(const Editor *editor, Document *document) {
    analyse_document(editor, document);
    json_t *list = json_array();
    Diags *diags = &document->diags;
    diags_settle(diags);
    VEC_EACH (diag, diags->list) {
        bool is_shown = (*diag)->level == DIAG_ERROR || (*diag)->span.source == document->source;
        if (is_shown && json_array_size(list) < MOST_DIAGNOSTICS)
            json_array_append_new(list, diagnostic_json(document, *diag));
    }
    return list;
}

static json_t *action_json(const Request *request, const Diag *diag, const char *title, Edits edits,
                           bool is_preferred) {
    json_t *list = json_array();
    VEC_EACH (edit, edits) json_array_append_new(list, edit_json(*edit));
    return json_pack("{s:s, s:s, s:b, s:[o], s:{s:{s:o}}}", "title", title, "kind", "quickfix",
                     "isPreferred", is_preferred, "diagnostics",
                     diagnostic_json(request->document, diag), "edit", "changes",
                     request->document->uri, list);
}

// Whether a comment can go on a line of its own above this one, which it cannot inside a string.
static bool takes_comment(const Syntax *node, uint32_t line_start) {
    for (; node; node = node->next) {
        if (node->span.start >= line_start || node->span.end <= line_start) continue;
        if (syntax_is(node, "string") || syntax_is(node, "triple_string") ||
            syntax_is(node, "frontmatter"))
            return false;
        return takes_comment(node->first, line_start);
    }
    return true;
}

static void offer_silence(const Request *request, const Diag *diag, json_t *actions) {
    const Document *document = request->document;
    Span line = source_line(document->source, span_position(diag->span).line);
    if (!document->model || document->is_repaired ||
        !takes_comment(document->model->script->syntax.root, line.start))
        return;
    const char *text = line.source->text + line.start;
    Edit edit = {span_start(line), arena_printf(request->arena, "%.*s# rillc: ignore %s\n",
                                                (int)strspn(text, " \t"), text, diag->code)};
    const char *title = arena_printf(request->arena, "Silence %s on this line", diag->code);
    json_array_append_new(actions, action_json(request, diag, title, (Edits){&edit, 1, 0}, false));
}

json_t *answer_code_actions(Request *request) {
    Document *document = request->document;
    analyse_document(request->editor, document);
    // The cursor need only be on the fault's line.
    Span asked = span_of_range(document->source, json_object_get(request->params, "range"));
    asked = span_join(source_line(asked.source, span_position(asked).line),
                      rest_of_line(span_end(asked)));
    json_t *fixes = json_array(), *silences = json_array();
    VEC_EACH (item, document->diags.list) {
        const Diag *diag = *item;
        if (diag->span.source != asked.source || diag->span.end < asked.start ||
            diag->span.start > asked.end)
            continue;
        if (diag->fix.count) {
            const char *title =
                arena_printf(request->arena, "Fix: %s", diag->help ? diag->help : diag->message);
            json_array_append_new(
                fixes, action_json(request, diag, title, diag->fix, diag->fix_is_certain));
        }
        if (diag->level == DIAG_WARNING && diag->code) offer_silence(request, diag, silences);
    }
    json_array_extend(fixes, silences);
    json_decref(silences);
    return fixes;
}

// A file with a syntax error gets no edits.
json_t *answer_formatting(Request *request) {
    Document *document = request->document;
    analyse_document(request->editor, document);
    if (!document->model || document->is_repaired) return NULL;
    const Source *source = document->source;
    Buffer text = {0};
    Diags diags = {.arena = request->arena};
    json_t *edits = NULL;
    if (format_script(document->model->script, &text, &diags)) {
        edits = json_array();
        if (text.length != source->length ||
            memcmp(buffer_text(&text), source->text, text.length) != 0)
            json_array_append_new(edits, json_pack("{s:o, s:s%}", "range",
                                                   range_json((Span){source, 0, source->length}),
                                                   "newText", buffer_text(&text), text.length));
    } else {
        request->refusal = VEC_LAST(diags.list)->message;
    }
    buffer_free(&text);
    return edits;
}

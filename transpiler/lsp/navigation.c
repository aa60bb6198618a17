// navigation.c: definitions, references and renaming.
#include "lsp/mentions.h"
#include "lsp/request.h"
#include "syntax/words.h"

#include <ctype.h>
#include <string.h>

// An open file goes by the URI that the editor knows it by.
static const char *uri_of_source(const Request *request, const Source *source) {
    const char *path = real_path(request->arena, source->path);
    for (const Document *document = request->editor->documents; document;
         document = document->next) {
        if (strcmp(real_path(request->arena, document->path), path) == 0) return document->uri;
    }
    return path_to_uri(request->arena, path);
}

static json_t *location_json(const Request *request, Span span) {
    return json_pack("{s:s, s:o}", "uri", uri_of_source(request, span.source), "range",
                     range_json(span));
}

static Symbol symbol_asked(const Request *request) {
    const Model *model = document_model(request->editor, request->document);
    return model ? symbol_at(model, cursor_in(request, model->script->source)) : (Symbol){0};
}

json_t *answer_definition(Request *request) {
    Symbol symbol = symbol_asked(request);
    if (!symbol.main) return NULL;
    const Node *origin = symbol_origin(&symbol);
    if (origin) return json_pack("[o]", location_json(request, mention_span(origin)));
    const Node *node = node_near(symbol.main, cursor_in(request, symbol.main->script->source));
    if (!node || !node->module) return NULL;
    return json_pack("[o]", location_json(request, (Span){node->module->source, 0, 0}));
}

json_t *answer_references(Request *request) {
    bool wants_definition = !json_is_false(
        json_object_get(json_object_get(request->params, "context"), "includeDeclaration"));
    Mentions mentions = find_mentions(request->editor, symbol_asked(request), request->arena);
    json_t *locations = json_array();
    VEC_EACH (mention, mentions.list) {
        if (wants_definition || !mention->defines)
            json_array_append_new(locations, location_json(request, mention_span(mention->node)));
    }
    return locations;
}

// Editors ask at each move of the cursor, so keys, whose search reads other files, are left out.
json_t *answer_highlights(Request *request) {
    enum { HIGHLIGHT_READ = 2, HIGHLIGHT_WRITE = 3 };
    Symbol symbol = symbol_asked(request);
    symbol.key = NULL;
    Mentions mentions = find_mentions(request->editor, symbol, request->arena);
    json_t *highlights = json_array();
    VEC_EACH (mention, mentions.list) {
        json_array_append_new(
            highlights, json_pack("{s:o, s:i}", "range", range_json(mention_span(mention->node)),
                                  "kind", mention->defines ? HIGHLIGHT_WRITE : HIGHLIGHT_READ));
    }
    return highlights;
}

json_t *answer_prepare_rename(Request *request) {
    Symbol symbol = symbol_asked(request);
    return symbol.binding || symbol.key ? range_json(symbol.name) : NULL;
}

static bool is_identifier(const char *name) {
    size_t length = 0;
    while (is_word_character(name[length])) length++;
    return length > 0 && !name[length] && !isdigit((unsigned char)name[0]) &&
           !word_is(name, RESERVED_WORDS);
}

static bool overlap(Span a, Span b) { return a.start < b.end && b.start < a.end; }

// Why the variable cannot have that name; or NULL.
static const char *variable_objection(Arena *arena, Symbol symbol, const char *name) {
    const Binding *binding = symbol.binding;
    if (binding->definition->kind == AST_PARAMETER && word_is(name, TYPE_NAMES))
        return "a type cannot name a parameter";
    VEC_EACH (other, symbol.model->bindings) {
        if (*other != binding && strcmp((*other)->name, name) == 0 &&
            overlap((*other)->scope, binding->scope))
            return arena_printf(arena, "`$%s` is already a variable, on line %u", name,
                                span_position((*other)->definition->span).line);
    }
    return NULL;
}

static const char *key_objection(Arena *arena, Symbol symbol, const char *name, Span doubt) {
    if (find_method(name))
        return arena_printf(arena, "`.%s` is a method, and would hide the key", name);
    const Node *dict = facts_of(symbol.model, facts_of(symbol.model, symbol.key)->parent)->parent;
    VEC_EACH (entry, dict->items) {
        const Node *key = (*entry)->left;
        if (key != symbol.key && key->kind == AST_TEXT && strcmp(key->name, name) == 0)
            return arena_printf(arena, "the dict already has a key `%s`", name);
    }
    if (!doubt.source) return NULL;
    return arena_printf(arena, "cannot tell whether `%s` at %s:%u is the same key",
                        symbol.key->name, doubt.source->path, span_position(doubt).line);
}

// A repair may have cut a mention off its line, which would then keep the old name.
static bool has_lost_mention(const Request *request, Symbol symbol) {
    const Source *whole = request->document->source, *kept = symbol.main->script->source;
    const char *name = span_text(request->arena, symbol.name);
    for (uint32_t line = 1; whole != kept && line <= whole->line_count && line <= kept->line_count;
         line++) {
        const char *before = span_text(request->arena, source_line(whole, line));
        const char *after = span_text(request->arena, source_line(kept, line));
        while ((before = strstr(before, name)) && (after = strstr(after, name))) before++, after++;
        if (before) return true;
    }
    return false;
}

json_t *answer_rename(Request *request) {
    Arena *arena = request->arena;
    Symbol symbol = symbol_asked(request);
    const char *name = text_member(request->params, "newName");
    name += *name == '$';
    Mentions mentions = find_mentions(request->editor, symbol, arena);
    if (!mentions.list.count) {
        request->refusal = "only a variable, a parameter or a dict's key can be renamed";
    } else if (!is_identifier(name) || !is_identifier(span_text(arena, symbol.name))) {
        request->refusal =
            "a name has letters, digits and `_`, begins with no digit, and is no reserved word";
    } else if (has_lost_mention(request, symbol)) {
        request->refusal = "mend the syntax error first, since its line has this name too";
    } else {
        request->refusal = symbol.binding ? variable_objection(arena, symbol, name)
                                          : key_objection(arena, symbol, name, mentions.doubt);
    }
    if (request->refusal) return NULL;

    json_t *changes = json_object();
    VEC_EACH (mention, mentions.list) {
        const char *uri = uri_of_source(request, mention->node->span.source);
        if (!json_object_get(changes, uri)) json_object_set_new(changes, uri, json_array());
        json_array_append_new(json_object_get(changes, uri),
                              edit_json((Edit){name_span(mention->node), name}));
    }
    return json_pack("{s:o}", "changes", changes);
}

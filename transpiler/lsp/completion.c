// completion.c: what can follow the cursor. The editor narrows the list by what has been typed.
#include "lsp/manual.h"
#include "lsp/mounts.h"
#include "lsp/request.h"
#include "support/map.h"
#include "syntax/words.h"

#include <ctype.h>
#include <string.h>

enum {
    ITEM_METHOD = 2,
    ITEM_FUNCTION = 3,
    ITEM_FIELD = 5,
    ITEM_VARIABLE = 6,
    ITEM_MODULE = 9,
    ITEM_KEYWORD = 14,
    ITEM_ATOM = 20
};

// Stands for the name that is yet to be typed, so that the text parses.
#define PLACEHOLDER "name_to_complete"

typedef struct {
    Request *request;
    Arena *arena;
    Span word; // The part of a name before the cursor, which an item replaces.
    Map offered;
    json_t *items;
} Completion;

// `detail` and `summary` may be NULL. Items are listed in the order that they are offered in.
static void offer(Completion *completion, const char *label, int kind, const char *detail,
                  const char *summary) {
    if (map_get(&completion->offered, label)) return;
    map_put(completion->arena, &completion->offered, label, completion);
    const char *order =
        arena_printf(completion->arena, "%05zu", json_array_size(completion->items));
    json_t *item =
        json_pack("{s:s, s:i, s:s*, s:s, s:o}", "label", label, "kind", kind, "detail", detail,
                  "sortText", order, "textEdit", edit_json((Edit){completion->word, label}));
    if (summary && *summary)
        json_object_set_new(item, "documentation",
                            json_pack("{s:s, s:s}", "kind", "markdown", "value", summary));
    json_array_append_new(completion->items, item);
}

// Those whose names begin with `prefix`, without it.
static void offer_functions(Completion *completion, const char *prefix) {
    for (const Builtin *builtin = builtins; builtin < builtins + BUILTIN_COUNT; builtin++) {
        if (strncmp(builtin->name, prefix, strlen(prefix)) != 0 || strchr(builtin->name, ' '))
            continue;
        Description found = describe_builtin(completion->arena, builtin);
        offer(completion, builtin->name + strlen(prefix), ITEM_FUNCTION, found.usage,
              found.summary);
    }
}

static void offer_modules(Completion *completion) {
    for (const Builtin *builtin = builtins; builtin < builtins + BUILTIN_COUNT; builtin++) {
        size_t length = strcspn(builtin->name, ":");
        if (builtin->name[length])
            offer(completion, arena_strndup(completion->arena, builtin->name, length), ITEM_MODULE,
                  NULL, NULL);
    }
}

// The config's faults are shown with the document's, so here they are dropped.
static const Project *project_of(const Completion *completion) {
    const char *path = completion->request->document->path;
    Diags ignored = {.arena = completion->arena};
    return *path == '/' ? project_around(completion->arena, path, &ignored) : NULL;
}

static bool offer_names(Completion *completion, Texts names, int kind) {
    VEC_EACH (name, names) offer(completion, *name, kind, NULL, NULL);
    return names.count > 0;
}

// Whether the project has anything there.
static bool offer_mounted(Completion *completion, const char *path) {
    Texts names = names_below_mount(completion->arena, project_of(completion), path);
    return offer_names(completion, names, *path ? ITEM_FUNCTION : ITEM_MODULE);
}

static void offer_words(Completion *completion, const char *words) {
    for (size_t length; (length = strcspn(words, " ")); words += length + (words[length] == ' '))
        offer(completion, arena_strndup(completion->arena, words, length), ITEM_KEYWORD, NULL,
              NULL);
}

static void offer_atoms(Completion *completion) {
    for (RillCode code = 0; code < RILL_CODE_COUNT; code++) {
        const char *label = code_label(completion->arena, code);
        if (label[0] == '#' && isupper((unsigned char)label[1]))
            offer(completion, label + 1, ITEM_ATOM, NULL, NULL);
    }
}

// The node of the name at the cursor, in a model of the text with the placeholder for that name.
static const Facts *facts_at_cursor(const Completion *completion, const Model **model) {
    Document *document = completion->request->document;
    Edit edit = {completion->word, PLACEHOLDER};
    while (is_word_character(document->source->text[edit.span.end])) edit.span.end++;
    Buffer text = {0};
    apply_edits(document->source, (Edits){&edit, 1, 0}, &text);
    const Source *source = source_from_string(completion->arena, document->path, text.data,
                                              text.length, &(Diags){.arena = completion->arena});
    buffer_free(&text);
    *model = source ? model_of_text(completion->request->editor, source, &document->memory,
                                    completion->arena)
                    : NULL;
    for (uint32_t i = 0; *model && i < (*model)->script->node_count; i++) {
        const Facts *facts = &(*model)->facts[i];
        if (facts->node && facts->node->name && strcmp(facts->node->name, PLACEHOLDER) == 0)
            return facts;
    }
    return NULL;
}

static bool is_plain_name(const char *name) {
    if (!name || !*name || isdigit((unsigned char)*name)) return false;
    while (is_word_character(*name)) name++;
    return !*name;
}

static void offer_members(Completion *completion) {
    Arena *arena = completion->arena;
    const Model *model = NULL;
    const Facts *facts = facts_at_cursor(completion, &model);
    const char *mount_path = facts ? mount_path_of_receiver(model, facts) : NULL;
    if (mount_path && offer_mounted(completion, mount_path)) return;
    const Sketch *receiver =
        facts && facts->input && facts->input->kinds ? facts->input : &unknown_sketch;
    if (receiver->module) {
        offer_functions(completion, arena_printf(arena, "%s::", receiver->module));
        return;
    }
    VEC_EACH (field, receiver->fields) {
        if (is_plain_name(field->name))
            offer(completion, field->name, field->value->routine ? ITEM_METHOD : ITEM_FIELD,
                  sketch_text(arena, field->value), NULL);
    }
    for (const Method *method = methods; method < methods + METHOD_COUNT; method++) {
        if (!(method->receivers & receiver->kinds)) continue;
        Description found = describe_method(arena, method);
        offer(completion, method->name, ITEM_METHOD, found.usage, found.summary);
    }
}

// A closure can also name what is captured after it.
static bool is_visible(const Model *model, const Binding *binding, const Node *node) {
    if (node->span.start < binding->scope.start || node->span.start > binding->scope.end)
        return false;
    if (binding->definition->span.start < node->span.start) return true;
    for (; node; node = facts_of(model, node)->parent) {
        if (node->kind == AST_CLOSURE && node->span.start > binding->scope.start) return true;
    }
    return false;
}

static void offer_variables(Completion *completion) {
    const Model *model = NULL;
    const Facts *facts = facts_at_cursor(completion, &model);
    completion->word.start--; // Editors match what they replace, and so must see the `$`.
    for (size_t i = model ? model->bindings.count : 0; i-- > 0;) {
        const Binding *binding = model->bindings.items[i];
        if (strcmp(binding->name, PLACEHOLDER) == 0 ||
            (facts && !is_visible(model, binding, facts->node)))
            continue;
        offer(completion, arena_printf(completion->arena, "$%s", binding->name),
              binding->overall->routine ? ITEM_FUNCTION : ITEM_VARIABLE,
              sketch_text(completion->arena, binding->overall), NULL);
    }
}

static Span word_before(const Source *source, uint32_t end) {
    Span word = {source, end, end};
    while (word.start > 0 && is_word_character(source->text[word.start - 1])) word.start--;
    return word;
}

static bool follows(Span word, const char *text) {
    size_t length = strlen(text);
    return word.start >= length &&
           strncmp(word.source->text + word.start - length, text, length) == 0;
}

// Judged by its line alone, which is right for all but strings of several lines.
static bool is_in_prose(Span word) {
    const char *text = word.source->text;
    size_t depth = 0; // Odd in a string's text, even in code or an interpolation.
    for (uint32_t at = source_line(word.source, span_position(word).line).start; at < word.start;
         at++) {
        bool is_text = depth % 2;
        if (is_text && (text[at] == '\\' || (text[at] == '{' && text[at + 1] == '{'))) {
            at++;
        } else if (text[at] == '"') {
            depth = is_text ? depth - 1 : depth + 1;
        } else if (text[at] == (is_text ? '{' : '}') && depth > 0) {
            depth = is_text ? depth + 1 : depth - 1;
        } else if (!is_text && text[at] == '#' && at + 1 < word.start &&
                   !isupper((unsigned char)text[at + 1])) {
            return true;
        }
    }
    return depth % 2;
}

json_t *answer_completion(Request *request) {
    analyse_document(request->editor, request->document);
    const Source *source = request->document->source;
    Span word = word_before(source, cursor_in(request, source));
    Completion completion = {request, request->arena, word, .items = json_array()};
    bool is_fraction = follows(word, ".") &&
                       isdigit((unsigned char)first_character(word_before(source, word.start - 1)));
    if (is_in_prose(word) || is_fraction) return completion.items;

    if (follows(word, "$")) {
        offer_variables(&completion);
    } else if (follows(word, ".") || follows(word, ".?")) {
        offer_members(&completion);
    } else if (follows(word, "::")) {
        const char *module =
            span_text(request->arena, word_before(source, word.start - strlen("::")));
        if (!offer_mounted(&completion, module))
            offer_functions(&completion, arena_printf(request->arena, "%s::", module));
    } else if (follows(word, "use<ext:")) {
        offer_mounted(&completion, "");
        offer_modules(&completion);
    } else if (follows(word, "use<context:")) {
        offer_names(&completion, context_keys(request->arena, project_of(&completion)), ITEM_FIELD);
    } else if (follows(word, "#")) {
        if (isupper((unsigned char)first_character(word))) offer_atoms(&completion);
    } else if (follows(word, ":") || follows(word, ":?")) {
        if (word.start < word.end) offer_words(&completion, TYPE_NAMES);
    } else {
        offer_functions(&completion, "");
        offer_words(&completion,
                    TYPE_NAMES " " RESERVED_WORDS " continue destruct slice timeout use");
    }
    return completion.items;
}

// prompt_header.c: reads a prompt's YAML frontmatter, and the parameters that it declares.
#include "project/prompt.h"

#include "support/decode.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <yaml.h>

typedef struct {
    Arena *arena;
    Diags *diags;
    Span yaml;
    yaml_document_t document;
} Reader;

// libyaml counts characters, where a span counts bytes.
static uint32_t offset_of(const Reader *reader, yaml_mark_t mark) {
    const char *text = reader->yaml.source->text;
    uint32_t offset = reader->yaml.start;
    for (size_t left = mark.index; left > 0 && offset < reader->yaml.end; left--) {
        offset++;
        while (is_utf8_continuation(text[offset])) offset++;
    }
    return offset;
}

static Span span_between(const Reader *reader, yaml_mark_t start, yaml_mark_t end) {
    return (Span){reader->yaml.source, offset_of(reader, start), offset_of(reader, end)};
}

static Span span_of(const Reader *reader, const yaml_node_t *node) {
    return span_between(reader, node->start_mark, node->end_mark);
}

// NULL if the node is a list or a map.
static const char *scalar_text(const Reader *reader, const yaml_node_t *node) {
    if (node->type != YAML_SCALAR_NODE) return NULL;
    return arena_strdup(reader->arena, (const char *)node->data.scalar.value);
}

// Parameters

static const char *trimmed(Arena *arena, const char *start, const char *end) {
    while (start < end && isspace((unsigned char)*start)) start++;
    while (end > start && isspace((unsigned char)end[-1])) end--;
    return arena_strndup(arena, start, (size_t)(end - start));
}

// The `=` that starts a default, or the end. One within `dict(a: number = 1)` belongs to the type.
static const char *find_default(const char *text) {
    for (int depth = 0; *text && (*text != '=' || depth > 0); text++)
        depth += (*text == '(') - (*text == ')');
    return text;
}

// Points a tree at `span`. False if it names a variable, of which a prompt has none.
static bool relocate(Node *node, Span span) {
    if (!node) return true;
    node->span = span;
    bool ok = node->kind != AST_TYPE_VARIABLE && node->kind != AST_VARIABLE;
    Node *children[] = {node->operand, node->left, node->right, node->type, node->fallback};
    for (size_t i = 0; i < COUNT_OF(children); i++) ok &= relocate(children[i], span);
    VEC_EACH (item, node->items) ok &= relocate(*item, span);
    return ok;
}

static bool is_name(const char *text) {
    const char *end = text;
    while (isalnum((unsigned char)*end) || *end == '_' || *end == '-') end++;
    return end > text && !*end;
}

// The type is rill's, so rill's parser reads it, in a closure of one parameter. The name need not
// be: a prompt may well have an `{error}`.
static Node *parse_name_and_type(Reader *reader, const char *declaration, Span span) {
    const char *colon = strchr(declaration, ':');
    const char *name = colon ? trimmed(reader->arena, declaration, colon) : "";
    if (!is_name(name)) return NULL;
    Diags ignored = {.arena = reader->arena};
    const char *text = arena_printf(reader->arena, "|x%s| 0", colon);
    const Source *source = source_from_string(reader->arena, "", text, strlen(text), &ignored);
    const Script *script = ast_parse(reader->arena, source, &ignored);
    if (!script || script->statements.count != 1) return NULL;
    const Node *closure = script->statements.items[0];
    if (closure->kind != AST_CLOSURE || closure->items.count != 1) return NULL;
    Node *param = closure->items.items[0];
    param->name = name;
    return param->type && relocate(param, span) ? param : NULL;
}

// A default is not rill: that of a string needs no quotes, and has no escapes. NULL if it is unfit.
static Node *parse_default(Reader *reader, const Node *type, const char *text, Span span) {
    const char *kind = type->kind == AST_TYPE ? type->name : "";
    size_t length = strlen(text);
    if (strcmp(kind, "string") == 0) {
        size_t quotes = length >= 2 && strchr("\"'", *text) && text[length - 1] == *text;
        const char *bare = arena_strndup(reader->arena, text + quotes, length - 2 * quotes);
        return new_prompt_text(reader->arena, span, bare, strlen(bare));
    }
    if (strcmp(kind, "bool") == 0) {
        Node *truth = new_prompt_node(reader->arena, AST_BOOL, span);
        truth->flag = strcmp(text, "true") == 0;
        return truth->flag || strcmp(text, "false") == 0 ? truth : NULL;
    }
    char *end;
    Node *number = new_prompt_node(reader->arena, AST_NUMBER, span);
    number->number = strtod(text, &end);
    bool fits = strcmp(kind, "number") == 0 && length > 0 && !*end && isfinite(number->number);
    return fits ? number : NULL;
}

static Node *parse_param(Reader *reader, const yaml_node_t *entry) {
    Span span = span_of(reader, entry);
    const char *text = scalar_text(reader, entry), *equals = text ? find_default(text) : NULL;
    Node *param =
        text ? parse_name_and_type(reader, trimmed(reader->arena, text, equals), span) : NULL;
    if (!param) {
        diag_help(diag_error(reader->diags, span, NULL, "this does not declare a parameter"),
                  "write \"name: type\" or \"name: type = default\", with the quotes");
        return NULL;
    }
    if (!*equals) return param;
    const char *fallback = trimmed(reader->arena, equals + 1, equals + strlen(equals));
    param->fallback = parse_default(reader, param->type, fallback, span);
    if (param->fallback) return param;
    diag_help(diag_error(reader->diags, span, NULL, "`%s` cannot be the default of `%s`", fallback,
                         param->name),
              "only a string, a number or a bool has a default, which is of that type");
    return NULL;
}

static void read_params(Reader *reader, const yaml_node_t *list, Nodes *params) {
    if (list->type == YAML_SCALAR_NODE && list->data.scalar.length == 0) return;
    if (list->type != YAML_SEQUENCE_NODE) {
        diag_error(reader->diags, span_of(reader, list), NULL, "`params` must be a list");
        return;
    }
    for (const yaml_node_item_t *item = list->data.sequence.items.start;
         item < list->data.sequence.items.top; item++) {
        Node *param = parse_param(reader, yaml_document_get_node(&reader->document, *item));
        if (!param) continue;
        VEC_EACH (earlier, *params) {
            if (strcmp((*earlier)->name, param->name) != 0) continue;
            diag_error(reader->diags, param->span, NULL, "`%s` is declared twice", param->name);
        }
        VEC_PUSH(reader->arena, *params, param);
    }
}

// The document

// Keys other than these two are the author's own business.
static void read_fields(Reader *reader, const yaml_node_t *root, PromptHeader *header) {
    if (root->type != YAML_MAPPING_NODE) {
        diag_error(reader->diags, span_of(reader, root), NULL,
                   "the frontmatter must be lines of `key: value`");
        return;
    }
    for (const yaml_node_pair_t *pair = root->data.mapping.pairs.start;
         pair < root->data.mapping.pairs.top; pair++) {
        const char *key = scalar_text(reader, yaml_document_get_node(&reader->document, pair->key));
        const yaml_node_t *value = yaml_document_get_node(&reader->document, pair->value);
        if (key && strcmp(key, "params") == 0) read_params(reader, value, &header->params);
        if (!key || strcmp(key, "description") != 0) continue;
        header->description = scalar_text(reader, value);
        if (!header->description)
            diag_error(reader->diags, span_of(reader, value), NULL, "`description` must be text");
    }
}

bool parse_prompt_header(Arena *arena, Span yaml, Diags *diags, PromptHeader *header) {
    Reader reader = {.arena = arena, .diags = diags, .yaml = yaml};
    size_t earlier_errors = diags->error_count;
    *header = (PromptHeader){.description = ""};

    yaml_parser_t parser;
    if (!yaml_parser_initialize(&parser)) exit_out_of_memory();
    yaml_parser_set_input_string(&parser, (const unsigned char *)yaml.source->text + yaml.start,
                                 yaml.end - yaml.start);
    if (yaml_parser_load(&parser, &reader.document)) {
        const yaml_node_t *root = yaml_document_get_root_node(&reader.document);
        if (root) read_fields(&reader, root, header);
        yaml_document_delete(&reader.document);
    } else {
        if (parser.error == YAML_MEMORY_ERROR) exit_out_of_memory();
        diag_error(diags, span_between(&reader, parser.problem_mark, parser.problem_mark), NULL,
                   "the frontmatter is not YAML: %s", parser.problem);
    }
    yaml_parser_delete(&parser);
    return diags->error_count == earlier_errors;
}

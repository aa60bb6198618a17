// prompt.c: turns the body of a prompt into the body of its closure.
#include "project/prompt.h"

#include <ctype.h>
#include <string.h>

typedef struct {
    Arena *arena;
    Diags *diags;
    const Source *source;
    PromptHeader header;
} Prompt;

Node *new_prompt_node(Arena *arena, NodeKind kind, Span span) {
    Node *node = ARENA_NEW(arena, Node);
    node->kind = kind;
    node->span = span;
    return node;
}

Node *new_prompt_text(Arena *arena, Span span, const char *text, size_t length) {
    Node *node = new_prompt_node(arena, AST_TEXT, span);
    node->name = text;
    node->length = length;
    return node;
}

static Node *new_entry(Prompt *prompt, const char *key, Node *value) {
    Node *entry = new_prompt_node(prompt->arena, AST_ENTRY, value->span);
    entry->left = new_prompt_text(prompt->arena, value->span, key, strlen(key));
    entry->right = value;
    return entry;
}

static Node *new_text_entry(Prompt *prompt, Span span, const char *key, const char *text) {
    return new_entry(prompt, key, new_prompt_text(prompt->arena, span, text, strlen(text)));
}

// Substitution

// `span` is the whole of a `{name}`.
static Node *new_reference(Prompt *prompt, Span span) {
    Node *variable = new_prompt_node(prompt->arena, AST_VARIABLE, span);
    variable->name = span_text(prompt->arena, (Span){span.source, span.start + 1, span.end - 1});
    VEC_EACH (param, prompt->header.params) {
        if (strcmp((*param)->name, variable->name) == 0) return variable;
    }
    diag_help(diag_error(prompt->diags, span, NULL, "these braces hold no name from `params`"),
              "declare it there, or double the braces to keep them: `{{` and `}}`");
    return variable;
}

static void add_text(Prompt *prompt, Node *string, Buffer *text) {
    size_t length = text->length;
    const char *bytes = buffer_finish(text, prompt->arena);
    VEC_PUSH(prompt->arena, string->items,
             new_prompt_text(prompt->arena, string->span, bytes, length));
}

// The string that a stretch of the body stands for. A `{` that nothing closes is itself.
static Node *new_template(Prompt *prompt, Span span) {
    Node *string = new_prompt_node(prompt->arena, AST_INTERPOLATION, span);
    const char *start = prompt->source->text, *end = start + span.end;
    Buffer text = {0};
    for (const char *c = start + span.start; c < end; c++) {
        bool is_doubled = (*c == '{' || *c == '}') && c + 1 < end && c[1] == *c;
        const char *closer = *c == '{' && !is_doubled ? memchr(c, '}', (size_t)(end - c)) : NULL;
        if (!closer) {
            buffer_putc(&text, *c);
            c += is_doubled;
            continue;
        }
        add_text(prompt, string, &text);
        Span reference = {span.source, (uint32_t)(c - start), (uint32_t)(closer + 1 - start)};
        VEC_PUSH(prompt->arena, string->items, new_reference(prompt, reference));
        c = closer;
    }
    add_text(prompt, string, &text);
    return string;
}

// Roles

// The role of a line such as `@@ system`; NULL for any other line.
static const char *marked_role(Prompt *prompt, Span line) {
    const char *text = prompt->source->text + line.start;
    if (strncmp(text, "@@", 2) != 0 || !isblank((unsigned char)text[2])) return NULL;
    const char *start = text + 2 + strspn(text + 2, " \t"), *end = start;
    while (isalnum((unsigned char)*end) || *end == '_') end++;
    if (end == start || end + strspn(end, " \t") != prompt->source->text + line.end) return NULL;

    const char *role = arena_strndup(prompt->arena, start, (size_t)(end - start));
    if (strcmp(role, "system") != 0 && strcmp(role, "user") != 0 && strcmp(role, "assistant") != 0)
        diag_error(prompt->diags, line, NULL, "a role is `system`, `user` or `assistant`");
    return role;
}

// `role` is NULL for what stands before the first marker, which is the user's unless it is empty.
static void add_message(Prompt *prompt, Node *list, const char *role, uint32_t start,
                        uint32_t end) {
    Span span = {prompt->source, start < end ? start : end, end};
    if (!role && strspn(prompt->source->text + span.start, "\n") >= span.end - span.start) return;
    Node *message = new_prompt_node(prompt->arena, AST_DICT, span);
    VEC_PUSH(prompt->arena, message->items,
             new_text_entry(prompt, span, "role", role ? role : "user"));
    VEC_PUSH(prompt->arena, message->items,
             new_entry(prompt, "content", new_template(prompt, span)));
    VEC_PUSH(prompt->arena, list->items, message);
}

// The body is cut into messages here, before any argument is known, so no argument can start one.
static Node *new_body(Prompt *prompt, uint32_t first_line) {
    const Source *source = prompt->source;
    bool is_empty = first_line > source->line_count;
    Span body = {source, is_empty ? source->length : source_line(source, first_line).start,
                 source->length};
    Node *list = new_prompt_node(prompt->arena, AST_LIST, body);
    const char *role = NULL;
    uint32_t start = body.start;
    for (uint32_t number = first_line; number <= source->line_count; number++) {
        Span line = source_line(source, number);
        const char *next_role = marked_role(prompt, line);
        if (!next_role) continue;
        add_message(prompt, list, role, start, line.start - 1);
        role = next_role;
        start = line.end + 1;
    }
    if (!role) return new_template(prompt, body);
    add_message(prompt, list, role, start, body.end);
    return list;
}

// The file

static bool is_fence(const Source *source, uint32_t number) {
    Span line = source_line(source, number);
    const char *text = source->text + line.start;
    return strncmp(text, "---", 3) == 0 && 3 + strspn(text + 3, " \t") == line.end - line.start;
}

// The number of the line that ends the frontmatter; 0 after an error.
static uint32_t find_closing_fence(Prompt *prompt) {
    const Source *source = prompt->source;
    for (uint32_t number = 2; number <= source->line_count && is_fence(source, 1); number++) {
        if (is_fence(source, number)) return number;
    }
    diag_help(diag_error(prompt->diags, source_line(source, 1), NULL,
                         "a prompt starts with frontmatter between two lines of `---`"),
              "it holds a `description`, and `params` such as [\"topic: string\"]");
    return 0;
}

Node *parse_prompt(Arena *arena, const Source *source, const char *name, Diags *diags) {
    Prompt prompt = {.arena = arena, .diags = diags, .source = source};
    size_t earlier_errors = diags->error_count;
    uint32_t fence = find_closing_fence(&prompt);
    if (!fence) return NULL;
    Span yaml = {source, source_line(source, 2).start, source_line(source, fence).start};
    if (!parse_prompt_header(arena, yaml, diags, &prompt.header)) return NULL;

    Span span = source_line(source, 1);
    Node *closure = new_prompt_node(arena, AST_CLOSURE, span);
    closure->items = prompt.header.params;
    closure->body = new_body(&prompt, fence + 1);
    closure->type = new_prompt_node(arena, AST_TYPE, span);
    closure->type->name = closure->body->kind == AST_LIST ? "list" : "string";

    Node *annotated = new_prompt_node(arena, AST_ANNOTATED, span);
    annotated->operand = closure;
    VEC_PUSH(arena, annotated->items,
             new_text_entry(&prompt, span, "description", prompt.header.description));
    VEC_PUSH(arena, annotated->items, new_text_entry(&prompt, span, "id", name));
    return diags->error_count == earlier_errors ? new_entry(&prompt, name, annotated) : NULL;
}

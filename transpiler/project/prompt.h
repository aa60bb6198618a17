// prompt.h: one NAME.prompt.md, as the closure that fills it in.
//
// The closure is built as a tree and never written as rill source, so whatever the prompt says
// stays text. Its nodes point into the prompt's file, where faults are reported too.
#ifndef RILLC_PROJECT_PROMPT_H
#define RILLC_PROJECT_PROMPT_H

#include "ast/ast.h"

// The dict entry `name: closure`; or NULL after an error.
Node *parse_prompt(Arena *arena, const Source *source, const char *name, Diags *diags);

// What the frontmatter declares. prompt_header.c reads it, and prompt.c the rest.
typedef struct {
    const char *description;
    Nodes params;
} PromptHeader;

// `yaml` is the text between the two lines of `---`. False after an error.
bool parse_prompt_header(Arena *arena, Span yaml, Diags *diags, PromptHeader *header);

Node *new_prompt_node(Arena *arena, NodeKind kind, Span span);
Node *new_prompt_text(Arena *arena, Span span, const char *text, size_t length);

#endif

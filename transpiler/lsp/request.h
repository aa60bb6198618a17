// request.h: the questions that an editor asks about an open document. Private to lsp/.
//
// Each `answer_…` function gives the result, or NULL for none. To fail, it also sets `refusal`.
#ifndef RILLC_LSP_REQUEST_H
#define RILLC_LSP_REQUEST_H

#include "lsp/editor.h"
#include "lsp/protocol.h"

typedef struct {
    Editor *editor;
    Document *document;
    const json_t *params;
    Arena *arena;        // Freed once the answer is sent.
    const char *refusal; // What to tell the user.
} Request;

// Where the request points in `source`.
static inline uint32_t cursor_in(const Request *request, const Source *source) {
    return offset_of_position(source, json_object_get(request->params, "position"));
}

// diagnostics.c
json_t *diagnostics_json(const Editor *editor, Document *document);
json_t *answer_code_actions(Request *request);
json_t *answer_formatting(Request *request);

// hover.c
json_t *answer_hover(Request *request);

// completion.c
json_t *answer_completion(Request *request);

// navigation.c
json_t *answer_definition(Request *request);
json_t *answer_references(Request *request);
json_t *answer_highlights(Request *request);
json_t *answer_prepare_rename(Request *request);
json_t *answer_rename(Request *request);

// outline.c
json_t *answer_outline(Request *request);

// colours.c
json_t *token_legend(void);
json_t *answer_tokens(Request *request);

#endif

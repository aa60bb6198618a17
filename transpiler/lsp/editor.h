// editor.h: the files that an editor has open, and what the compiler makes of them.
//
// A document is analysed when something is asked of it, and the result is kept until a text
// changes. The editor's text stands in for the file wherever that is imported.
#ifndef RILLC_LSP_EDITOR_H
#define RILLC_LSP_EDITOR_H

#include "infer/model.h"
#include "lsp/server.h"

typedef struct Document Document;
struct Document {
    Document *next;
    char *uri, *path;
    Buffer text;
    long long version;
    ParseMemory memory;
    bool has_been_parsed;
    bool is_published; // The editor has the diagnostics of this text.

    // The analysis. `source` is NULL until it is made, and all of it lives in `arena`.
    Arena arena;
    const Source *source;
    Diags diags;
    const Model *model; // After a syntax error: NULL at first, then that of the repaired text.
    bool is_repaired;
};

typedef struct {
    Document *documents;
    const ServerOptions *options;
    char *root; // The folder that the editor has open; or NULL.
} Editor;

// NULL if it is not open.
Document *find_document(const Editor *editor, const char *uri);
// It has no text yet. `path` need not exist.
Document *open_document(Editor *editor, const char *uri, const char *path);
void close_document(Editor *editor, Document *document);
// Call it when a text has changed, in the editor or on disk. `changed` may be NULL.
void forget_analyses(Editor *editor, const Document *changed);

// Fills in `source`, `diags` and, if the syntax is sound, `model`.
void analyse_document(const Editor *editor, Document *document);

// The model of the document or, while that has syntax errors, of as much of it as can be saved. Its
// source has the document's lines and columns. NULL if too little is sound.
const Model *document_model(const Editor *editor, Document *document);

// The same for any text, in an arena of the caller's. `memory` may be NULL.
const Model *model_of_text(const Editor *editor, const Source *text, ParseMemory *memory,
                           Arena *arena);

// With links resolved, if the file exists.
const char *real_path(Arena *arena, const char *path);

#endif

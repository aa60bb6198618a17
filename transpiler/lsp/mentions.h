// mentions.h: every place that names a symbol.
//
// A variable belongs to one file. A key of a module's dict is also read by the files that import
// the module, which are looked for among the open ones and in the editor's folder.
#ifndef RILLC_LSP_MENTIONS_H
#define RILLC_LSP_MENTIONS_H

#include "lsp/editor.h"
#include "lsp/symbol.h"

typedef struct {
    const Node *node;
    bool defines; // It is a capture, a parameter or the key itself.
} Occurrence;

typedef struct {
    VEC(Occurrence) list;
    // A place where a key of the same name is written or read, and may be this one. Absent if none.
    Span doubt;
} Mentions;

Mentions find_mentions(const Editor *editor, Symbol symbol, Arena *arena);

#endif

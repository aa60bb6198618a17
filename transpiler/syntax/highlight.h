// highlight.h: runs grammar/queries/highlights.scm, which the build compiles in, over a source.
#ifndef RILLC_SYNTAX_HIGHLIGHT_H
#define RILLC_SYNTAX_HIGHLIGHT_H

#include "syntax/parse.h"

typedef struct {
    Span span;
    const char *capture; // As the query names it: "keyword.return".
} Highlight;

typedef VEC(Highlight) Highlights;

// In the order of the source; none if that has a syntax error.
Highlights highlight_source(Arena *arena, const Source *source, ParseMemory *memory);

#endif

// watch.h: the rill grammar, with a lookout on the tokens that the parser asks it for.
//
// Tree-sitter's API says nothing until a parse has ended. By then it may have spent long on
// recovering from errors, or have crashed: libtree-sitter 0.20 corrupts its heap when a node has
// more than 65,535 children, as one made of the parser's whole stack may. But the parser calls the
// grammar for every token, which shows both dangers in time to end the input early.
#ifndef RILLC_SYNTAX_WATCH_H
#define RILLC_SYNTAX_WATCH_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    bool is_recovering; // The parser has met an error. It may also mend a small one unseen.
    size_t open_tokens; // Since a top-level statement began. The parser's stack holds no more.

    long depth;                   // Of brackets.
    const char *last, *next_last; // The names of the latest tokens, but for line ends and comments.
    bool after_line_end;
} Watch;

// The grammar, which keeps `watch` up to date until this is next called. `watch` starts zeroed.
const struct TSLanguage *watched_grammar(Watch *watch);

#endif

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

enum { WATCHED_DEPTH = 64 };

typedef struct {
    bool is_recovering; // The parser has met an error. It may also mend a small one unseen.
    size_t open_tokens; // Those not known to be reduced. The parser's stack holds no more.

    size_t depth;                 // Of brackets.
    size_t outer[WATCHED_DEPTH];  // For each depth, `open_tokens` as its bracket opened.
    const char *last, *next_last; // The names of the latest tokens, but for line ends and comments.
    bool after_line_end;
    bool has_inner_commas; // The current item has a `|` or a `<`, whose commas do not end it.
} Watch;

// The grammar, which keeps `watch` up to date until this is next called. `watch` starts zeroed.
const struct TSLanguage *watched_grammar(Watch *watch);

#endif

// layout.h: a script as a row of tokens, each with the white space before it. Private to format/.
#ifndef RILLC_FORMAT_LAYOUT_H
#define RILLC_FORMAT_LAYOUT_H

#include "ast/ast.h"

enum { LINE_WIDTH = 100, INDENT_WIDTH = 2 };

typedef enum {
    GROUP_PLAIN,
    GROUP_PIPELINE,
    GROUP_BLOCK,
    GROUP_COLLECTION,
    GROUP_ARGUMENTS,
    GROUP_OTHER_BRACKETS, // Those that are never opened out.
} GroupKind;

// The tokens of one syntax node.
typedef struct {
    const Syntax *syntax;
    GroupKind kind;
    size_t first, last; // Its tokens.
    size_t opener;      // The token that opens its brackets, if it has any.
    size_t arrows, commas;
    bool is_open; // Its content stands on lines of its own.
} Group;

typedef struct {
    Span span;
    // The innermost node that holds both this token and the one before, and its child that begins
    // here. These two decide the white space between the tokens.
    Group *group;
    const Syntax *child;
    bool has_space;
    bool starts_line;
    // If it starts a line, that is indented as the line of token `anchor` is, plus `depth` levels.
    size_t anchor, depth;
    size_t indent; // Of the line that it is on, in columns; set when that line is reached.
} Token;

typedef struct {
    Arena *arena;
    const Script *script;
    VEC(Token) tokens;
} Layout;

static inline bool is_closer(const Layout *layout, size_t index) {
    const Group *group = layout->tokens.items[index].group;
    return group->kind >= GROUP_BLOCK && index == group->last;
}

// tokens.c: with the author's line ends.
Layout lay_out_tokens(Arena *arena, const Script *script);
// Puts the content of its brackets on lines of its own.
void open_group(Layout *layout, Group *group);

// spacing.c: whether a space stands between two neighbouring children of `parent`.
bool wants_space(const Syntax *parent, const Syntax *left, const Syntax *right);

// lines.c: indents each line, and breaks those that are too long.
void break_lines(Layout *layout);

#endif

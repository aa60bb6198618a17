// lines.c: indents each line, and breaks those that are too long.
//
// A line that is too long is broken in the best of these ways that it allows, and measured again:
// at the arrows of its outermost chain; inside its widest block or collection; between a call's
// arguments; at a lone arrow. What none of them shortens, such as a long string, stays long.
#include "format/layout.h"

#include "support/decode.h"
#include "syntax/words.h"

enum {
    DEEPEST_BREAK = 60,  // Past this indent, a break would gain too little.
    NARROWEST_BREAK = 24 // Brackets that hold less are not opened out.
};

// The tokens from `first` up to `end`, of which only the last does not fit.
typedef struct {
    size_t first, end;
} Overflow;

// False if the line that starts at token `first` fits.
static bool find_overflow(const Layout *layout, size_t first, Overflow *overflow) {
    const Token *tokens = layout->tokens.items;
    size_t column = tokens[first].indent;
    for (size_t i = first; i < layout->tokens.count && (i == first || !tokens[i].starts_line);
         i++) {
        column += i > first && tokens[i].has_space;
        const char *text = tokens[i].span.source->text;
        for (uint32_t at = tokens[i].span.start; at < tokens[i].span.end; at++) {
            if (text[at] == '\n') return false; // The rest is the string's own layout.
            column += !is_utf8_continuation(text[at]);
            if (column <= LINE_WIDTH) continue;
            *overflow = (Overflow){first, i + 1};
            return true;
        }
    }
    return false;
}

static bool follows_comma(const Layout *layout, size_t index) {
    return span_is(layout->tokens.items[index - 1].span, ",") && !is_closer(layout, index);
}

// Items that share the lines of an open collection flow as words do.
static bool break_after_comma(Layout *layout, Overflow line) {
    for (size_t i = line.end - 1; i > line.first; i--) {
        Token *token = &layout->tokens.items[i];
        if (token->group->is_open && follows_comma(layout, i)) return token->starts_line = true;
    }
    return false;
}

static bool break_chain(Layout *layout, Overflow line, size_t least_arrows) {
    Token *tokens = layout->tokens.items;
    const Group *outermost = NULL;
    for (size_t i = line.first + 1; i < line.end; i++) {
        const Group *group = tokens[i].group;
        if (!syntax_is(tokens[i].child, "->") || group->arrows < least_arrows) continue;
        if (!outermost || (group->first <= outermost->first && group->last >= outermost->last) ||
            group->first > outermost->last)
            outermost = group;
    }
    if (!outermost) return false;
    for (size_t i = line.first + 1; i <= outermost->last; i++)
        tokens[i].starts_line |= tokens[i].group == outermost && syntax_is(tokens[i].child, "->");
    return true;
}

// In tokens' text, so that it is the same however the source was spaced.
static size_t width_of(const Layout *layout, const Group *group) {
    size_t width = 0;
    for (size_t i = group->opener; i <= group->last && width <= LINE_WIDTH; i++) {
        const Token *token = &layout->tokens.items[i];
        if (i > group->opener && token->starts_line) break;
        width += token->span.end - token->span.start + token->has_space;
    }
    return width;
}

static bool holds_only_tokens(const Group *group) {
    return group->last - group->opener <= 2 * group->commas + 2;
}

static bool open_widest(Layout *layout, Overflow line, bool opens_arguments) {
    Token *tokens = layout->tokens.items;
    Group *widest = NULL;
    size_t most = NARROWEST_BREAK;
    for (size_t i = line.first + 1; i < line.end; i++) {
        Group *group = tokens[i].group;
        bool may_open = opens_arguments
                            ? group->kind == GROUP_ARGUMENTS && group->commas
                            : group->kind == GROUP_BLOCK || group->kind == GROUP_COLLECTION;
        if (!may_open || i != group->opener + 1 || width_of(layout, group) <= most) continue;
        widest = group;
        most = width_of(layout, group);
    }
    if (!widest) return false;
    open_group(layout, widest);
    for (size_t i = widest->opener + 1; i < widest->last && !holds_only_tokens(widest); i++)
        tokens[i].starts_line |= tokens[i].group == widest && follows_comma(layout, i);
    return true;
}

// A comment that silences a warning speaks of one line, which must therefore stay whole.
static bool is_pinned(const Layout *layout, const Token *token) {
    VEC_EACH (silence, layout->script->silences) {
        if (silence->line == span_position(token->span).line) return true;
    }
    return false;
}

static bool shorten(Layout *layout, size_t first) {
    const Token *token = &layout->tokens.items[first];
    Overflow line;
    if (token->indent > DEEPEST_BREAK || !find_overflow(layout, first, &line) ||
        is_pinned(layout, token))
        return false;
    return break_after_comma(layout, line) || break_chain(layout, line, 2) ||
           open_widest(layout, line, false) || open_widest(layout, line, true) ||
           break_chain(layout, line, 1);
}

void break_lines(Layout *layout) {
    Token *tokens = layout->tokens.items;
    for (size_t i = 0; i < layout->tokens.count; i++) {
        if (!tokens[i].starts_line) {
            tokens[i].indent = tokens[i - 1].indent;
            continue;
        }
        tokens[i].indent = i ? tokens[tokens[i].anchor].indent + tokens[i].depth * INDENT_WIDTH : 0;
        while (shorten(layout, i)) continue;
    }
}

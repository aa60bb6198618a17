// tokens.c: flattens the syntax tree, and says how each token would be indented on a line of its
// own.
#include "format/layout.h"

#include "syntax/words.h"

#include <string.h>

// The white space before the next token.
typedef struct {
    Group *group;
    const Syntax *child;
    bool has_space;
    size_t anchor, depth;
} Gap;

// A dangling dot is a token that the tree hides, so its node is copied as a whole too.
static bool is_copied_whole(const Syntax *node) {
    return !node->first || word_is(node->type, "string triple_string frontmatter dangling_access");
}

static GroupKind kind_of(const Syntax *node) {
    if (syntax_is(node, "pipeline")) return GROUP_PIPELINE;
    if (syntax_is(node, "block")) return GROUP_BLOCK;
    if (syntax_is(node, "arguments")) return GROUP_ARGUMENTS;
    if (word_is(node->type, "list tuple dict ordered chain type_arguments"))
        return GROUP_COLLECTION;
    bool has_brackets = word_is(node->type, "parameters options group annotation");
    return has_brackets ? GROUP_OTHER_BRACKETS : GROUP_PLAIN;
}

static bool has_line_end(Span before, Span after) {
    return memchr(before.source->text + before.end, '\n', after.start - before.end) != NULL;
}

// In `a ? x ! b ? y ! z`, each `!` lines up with the first, unless a `?` has a line of its own.
static bool continues_chain_of_tests(const Syntax *node) {
    if (!syntax_is(node, "conditional") || !syntax_has_role(node, "alternative")) return false;
    return !has_line_end(node->first->span, node->first->next->span);
}

static size_t continuation_depth(const Syntax *parent, const Syntax *child) {
    if (word_is(parent->type, "script annotated_statement while_loop do_loop")) return 0;
    return syntax_is(child, "block") && syntax_has_role(child, "body") ? 0 : 1;
}

static void add_token(Layout *layout, const Syntax *node, Gap gap) {
    Token token = {node->span,           gap.group,         gap.child, gap.has_space,
                   .anchor = gap.anchor, .depth = gap.depth};
    token.starts_line =
        !layout->tokens.count || has_line_end(VEC_LAST(layout->tokens).span, node->span);
    VEC_PUSH(layout->arena, layout->tokens, token);
}

// `gap` is what comes before the node.
static void add_node(Layout *layout, const Syntax *node, Gap gap) {
    if (is_copied_whole(node)) {
        add_token(layout, node, gap);
        return;
    }
    Group *group = ARENA_NEW(layout->arena, Group);
    *group = (Group){node, kind_of(node), .first = layout->tokens.count};
    // A body lines up with its owner's first line, even if parameters have taken more lines.
    bool is_body = group->kind == GROUP_BLOCK && syntax_has_role(node, "body");
    size_t anchor = is_body || continues_chain_of_tests(node) ? gap.anchor : group->first;
    bool is_bracket_due = group->kind >= GROUP_BLOCK, spans_lines = false;
    if (!gap.group) gap.group = group;
    for (const Syntax *child = node->first, *left = NULL; child;
         left = child, child = child->next) {
        size_t index = layout->tokens.count;
        if (left) {
            bool closes = group->kind >= GROUP_BLOCK && !child->next;
            gap = (Gap){group, child, wants_space(node, left, child), anchor,
                        closes ? 0 : continuation_depth(node, child)};
            // A block opens out at any line end in it, a list only at one after its bracket.
            bool counts =
                group->kind == GROUP_BLOCK || (!is_bracket_due && index == group->opener + 1);
            spans_lines |= counts && has_line_end(left->span, child->span);
        }
        if (is_bracket_due && span_is(child->span, "( [ { | <")) {
            is_bracket_due = false;
            group->opener = index;
        }
        group->arrows += syntax_is(child, "->");
        group->commas += syntax_is(child, ",");
        add_node(layout, child, gap);
    }
    group->last = layout->tokens.count - 1;
    if (spans_lines && group->kind >= GROUP_BLOCK && group->kind != GROUP_OTHER_BRACKETS)
        open_group(layout, group);
}

void open_group(Layout *layout, Group *group) {
    group->is_open = true;
    layout->tokens.items[group->opener + 1].starts_line = true;
    layout->tokens.items[group->last].starts_line = true;
}

Layout lay_out_tokens(Arena *arena, const Script *script) {
    Layout layout = {arena, script, {0}};
    if (script->syntax.root->first) add_node(&layout, script->syntax.root, (Gap){0});
    return layout;
}

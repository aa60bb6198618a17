// spacing.c: where a space stands between two tokens on one line.
#include "format/layout.h"

#include "syntax/words.h"

static bool is_type(const Syntax *node, const char *types) { return word_is(node->type, types); }

static bool touch(const Syntax *left, const Syntax *right) {
    return left->span.end == right->span.start;
}

// Whether the two would read as one token, or as others, with no space between them.
static bool would_fuse(const Syntax *left, const Syntax *right) {
    if (touch(left, right)) return false;
    char last = left->span.source->text[left->span.end - 1], first = first_character(right->span);
    if (is_word_character(last) && is_word_character(first)) return true;
    return last == first && (last == '-' || last == '|' || last == '.');
}

// `key: value`, but `$name:type`.
static bool spaces_entry(const Syntax *parent, const Syntax *right) {
    if (syntax_is(right, ":")) return false;
    bool is_binding = is_type(parent, "capture pattern") && syntax_has_role(right, "type");
    return !is_binding;
}

static bool spaces_items(const Syntax *left, const Syntax *right) {
    return syntax_is(left, ",") ? right->named : left->named && right->named;
}

bool wants_space(const Syntax *parent, const Syntax *left, const Syntax *right) {
    // Two statements that touch, as in `1e5`, are a mistake that a space would only disguise.
    if (is_type(parent, "script block")) {
        if (left->named && right->named) return !touch(left, right);
        return left->named || right->named;
    }
    if (would_fuse(left, right)) return true;
    if (is_type(parent, "pipeline binary conditional default assert error seeded_loop "
                        "annotated_statement annotated_expression"))
        return true;
    if (is_type(parent, "entry option pattern capture parameter type_argument"))
        return spaces_entry(parent, right);
    if (is_type(parent, "while_loop do_loop guard retry timeout pass"))
        return !syntax_is(right, "options");
    if (is_type(parent,
                "arguments type_arguments list tuple dict ordered chain annotation parameters "
                "destruct options"))
        return spaces_items(left, right);
    if (syntax_is(parent, "closure")) return syntax_has_role(right, "body");
    if (syntax_is(parent, "limit")) return syntax_is(left, ":");
    if (syntax_is(parent, "signature")) return syntax_is(right, ":") || spaces_items(left, right);
    // `filter({ … })` is a call, and `map ($ * 2)` an older form.
    if (syntax_is(parent, "iteration")) {
        if (syntax_has_role(right, "body")) return true;
        return !touch(left, right) && !right->next &&
               !syntax_is(syntax_named(right->first), "block");
    }
    return false;
}

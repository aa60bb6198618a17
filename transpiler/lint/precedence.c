// precedence.c: `?` and a closure's body take a single operand, where other languages take more.
#include "lint/linter.h"

// The operators whose last operand is this conditional, from the outermost; or NULL if none.
static const Node *operators_before(const Linter *linter, const Node *conditional, bool *tests) {
    const Node *node = conditional;
    for (const Node *up; (up = parent(linter, node)); node = up) {
        bool is_last = up->kind == AST_UNARY || (up->kind == AST_BINARY && up->right == node);
        if (!is_last) break;
        *tests |= up->op >= OP_EQUAL && up->op != OP_NEGATE;
    }
    return node == conditional ? NULL : node;
}

// `$n > 3 ? "big" ! "small"` is `$n > (3 ? "big" ! "small")`.
static bool warn_of_loose_condition(const Linter *linter, const Node *conditional) {
    bool tests = false;
    const Node *whole = operators_before(linter, conditional, &tests), *last = conditional->operand;
    if (!whole || !tests) return false;
    Span condition = span_join(whole->span, last->span);
    Diag *diag =
        warn_at(linter, condition, WARN_LOOSE_CONDITION,
                "`?` tests only `%s`, not the whole of this", excerpt(linter, last->span, "..."));
    diag_help(diag, "put the condition in parentheses: `(%s) ? ...`",
              excerpt(linter, condition, "..."));
    fix_by_wrapping(diag, "(", condition, ")");
    // In `$x == $flag ? 1 ! 2` and `$a && $b ? $c ! $d`, both readings make sense.
    bool is_logical = whole->op >= OP_AND;
    diag->fix_is_certain =
        is_surely_not(value(linter, last), RILL_IS(BOOL)) ||
        (is_logical && is_surely_not(value(linter, conditional->left), RILL_IS(BOOL)));
    diag->explains = whole->span;
    return true;
}

// `$d?.a` is `$d ? .a`.
static bool warn_of_optional_chain(const Linter *linter, const Node *conditional) {
    Span marks = span_end(conditional->operand->span);
    const char *text = marks.source->text + marks.start;
    if (text[0] != '?' || text[1] != '.' || conditional->right) return false;
    if (is_surely(value(linter, conditional->operand), RILL_IS(BOOL))) return false;
    marks.end += 2;
    Diag *diag = warn_at(linter, marks, WARN_LOOSE_CONDITION, "`?.` is read as a conditional");
    diag_help(diag, "one `??` covers a whole path: `$d.a.b ?? default`");
    diag->explains = conditional->span;
    return true;
}

bool warn_of_misread_condition(const Linter *linter, const Node *conditional) {
    return warn_of_loose_condition(linter, conditional) ||
           warn_of_optional_chain(linter, conditional);
}

// The outermost operator of which the node is the first operand; the node itself if there is none.
static const Node *operators_after(const Linter *linter, const Node *node) {
    for (const Node *up; (up = parent(linter, node)) && up->kind == AST_BINARY && up->left == node;)
        node = up;
    return node;
}

// `$a ? 1 ! $b + 2` is `($a ? 1 ! $b) + 2`.
void lint_branch_extent(const Linter *linter, const Node *conditional) {
    const Node *whole = operators_after(linter, conditional), *branch = conditional;
    if (whole == conditional) return;
    while (branch->kind == AST_CONDITIONAL) branch = branch->right ? branch->right : branch->left;
    Span meant = span_join(branch->span, whole->span);
    Diag *diag = warn_at(linter, meant, WARN_LOOSE_CONDITION,
                         "the branch is only `%s`; the `%s` applies to the whole conditional",
                         excerpt(linter, branch->span, "..."),
                         operator_text(parent(linter, conditional)->op));
    diag_help(diag, "put the branch in parentheses, `(%s)`, or else the conditional",
              excerpt(linter, meant, "..."));
    diag->explains = rest_of_line(conditional->span);
    fix_by_wrapping(diag, "(", meant, ")");
    diag->fix_is_certain = !conditional->right && character_after(whole->span) == '!';
}

// `|x| $x * 2` is `(|x| $x) * 2`, and `|x| $x -> .upper` pipes the closure.
void lint_body_extent(const Linter *linter, const Node *closure) {
    const Node *body = closure->body, *whole = operators_after(linter, closure),
               *chain = parent(linter, whole);
    if (body->kind == AST_BLOCK || closure->type || !closure->items.count) return;
    Span meant = span_join(body->span, whole->span);
    if (chain && chain->kind == AST_CHAIN && chain->operand == whole && body->kind != AST_GROUP) {
        for (size_t i = 0; i < chain->items.count && chain->items.items[i]->kind != AST_CAPTURE;
             i++) {
            NodeKind kind = chain->items.items[i]->kind;
            // These are what a closure itself is piped into.
            if (i == 0 && kind != AST_CALL && kind != AST_TYPE &&
                (kind != AST_METHOD || !find_method(chain->items.items[i]->name)))
                break;
            meant.end = chain->items.items[i]->span.end;
        }
    }
    if (meant.end == body->span.end) return;
    Diag *diag = warn_at(linter, meant, WARN_LOOSE_CONDITION,
                         "the closure's body is only `%s`; the rest applies to the closure",
                         excerpt(linter, body->span, "..."));
    diag_help(diag, "put the body in parentheses: `(%s)`", excerpt(linter, meant, "..."));
    const Node *call = parent(linter, whole);
    diag->explains = call && call->kind == AST_CALL ? call->span : span_join(closure->span, meant);
    fix_by_wrapping(diag, "(", meant, ")");
    diag->fix_is_certain = whole != closure;
}

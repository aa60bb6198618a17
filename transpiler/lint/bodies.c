// bodies.c: the closures that operators such as `fan` run, and what is written in place of one.
#include "lint/linter.h"

static bool reads_element(const Node *node) {
    return (node->kind == AST_VARIABLE && !node->name) ||
           (node->kind == AST_METHOD && !node->operand);
}

static bool is_closure_literal(const Node *node) {
    return node->kind == AST_CLOSURE || node->kind == AST_BLOCK;
}

// Whether the last argument is an expression about one element, where `$` is the whole collection.
static bool is_bare_expression(const Linter *linter, const Node *call, const Node *body) {
    const Facts *known = facts(linter, call);
    if (!any_node(body, reads_element)) return false;
    // Writing `$` in an argument keeps the collection from being passed.
    if (!known->takes_pipe) return call->items.count < builtin_min_args(known->builtin);
    bool is_sequence = is_surely(known->pipe, RILL_IS(LIST) | RILL_IS(STREAM) | RILL_IS(ITERATOR));
    return is_surely_not(value(linter, body), RILL_IS(CLOSURE)) ||
           (is_sequence && body->kind == AST_METHOD && !word_is(body->name, "head tail at"));
}

static void explain_wrong_body(const Linter *linter, Diag *diag, const Node *call,
                               const Node *body) {
    if (is_bare_expression(linter, call, body)) {
        diag_help(diag, "put it in braces: `{ %s }`", excerpt(linter, body->span, "..."));
        fix_by_wrapping(diag, "{ ", body->span, " }");
        diag->fix_is_certain = true;
    } else if (call->items.count > 1 && is_closure_literal(call->items.items[0])) {
        diag_help(diag, "the closure comes last, as in `fold(0, { $@ + $ })`");
    } else if (body->kind == AST_TEXT) {
        diag_help(diag, "to use a key, write `{ $[%s] }`", excerpt(linter, body->span, "\"key\""));
    } else {
        diag_help(diag, "write a block, in which `$` is the element: `{ $ * 2 }`");
    }
}

static const char *parameters_help(const Builtin *builtin, const Sketch *items) {
    if (word_is(builtin->name, "sort col::top"))
        return "give a key, not a comparison: `sort({ .age })`, or `sort({ -.age })` for "
               "descending";
    if (word_is(builtin->name, "fold acc col::fold_by"))
        return "write a block, in which `$@` is the result so far and `$` the element: `{ $@ + $ "
               "}`";
    if (items && is_surely(items, RILL_IS(DICT)))
        return "write a block, and read the entry as `.key` and `.value`";
    return "for the position too, put `-> enumerate` first, and read `.index` and `.value`; take a "
           "pair apart with `destruct<$a, $b>`";
}

static void check_closure(const Linter *linter, const Node *call, const Node *body) {
    const Facts *known = facts(linter, call);
    const Node *only =
        body->kind == AST_BLOCK && body->items.count == 1 ? body->items.items[0] : body;
    while (only->kind == AST_BINARY) only = only->left;
    if (only != body && only->kind == AST_CLOSURE && only->items.count &&
        !any_node(only->body, reads_element)) {
        Diag *diag = warn_at(linter, only->span, WARN_UNUSED_VALUE,
                             "this block gives a closure, and does not call it");
        diag_help(diag, "the parameters go before the braces: `|x| { ... }`");
        diag->explains = body->span;
    }
    const Routine *routine = value(linter, body)->routine;
    if (!routine || routine->params.count < 2 || !routine->params.items[1].is_named) return;
    if (routine->node->items.items[1]->fallback) return;
    Diag *diag = warn_of_halt(linter, body->span, RILL_R044,
                              "`%s` passes its body one argument, but this takes %zu",
                              known->builtin->name, routine->params.count);
    diag->help = parameters_help(known->builtin, known->input);
}

bool warn_of_wrong_body(const Linter *linter, const Node *call) {
    const Facts *known = facts(linter, call);
    const Builtin *builtin = known->builtin;
    if (call->kind != AST_CALL || !known->is_stage || !call->items.count) return false;
    if (!(builtin->effects & RILL_CONSUMES) || !builtin_runs_argument(builtin, call->items.count))
        return false;

    const Node *body = VEC_LAST(call->items);
    bool is_no_closure = known->takes_pipe && is_surely_not(value(linter, body), RILL_IS(CLOSURE));
    if (!is_no_closure && !is_bare_expression(linter, call, body)) {
        if (known->takes_pipe) check_closure(linter, call, body);
        return false;
    }
    Diag *diag = warn_of_halt(linter, body->span, RILL_R040, "the body of `%s` must be a closure",
                              builtin->name);
    diag->explains = call->span;
    explain_wrong_body(linter, diag, call, body);
    return true;
}

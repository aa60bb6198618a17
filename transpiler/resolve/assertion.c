// assertion.c: lowers `assert`, so that a failed comparison shows both of its values.
#include "resolve/resolver.h"

#include "syntax/words.h"

static bool is_comparing_method(const Node *node) {
    return node->kind == AST_METHOD && node->items.count == 1 &&
           word_is(node->name, "eq ne lt le gt ge");
}

static bool compares(const Node *node) {
    node = without_groups(node);
    if (node->kind == AST_BINARY && node->op == OP_AND)
        return compares(node->right) && compares(node->left);
    return is_comparison(node) || is_comparing_method(node);
}

static bool is_capture(const Node *node) { return node->kind == AST_CAPTURE; }

// Parentheses are a scope, and so cannot be looked through if they hold a capture.
bool shows_operands(const Node *node) { return compares(node) && !any_node(node, is_capture); }

typedef struct {
    Span span;
    const Node *message; // Or NULL.
    Pipe pipe;
} Assertion;

// `operands` is NULL, or the two values that were compared.
static void halt_unless(Resolver *r, const Assertion *assertion, Var *holds,
                        const Operands *operands) {
    Span span = assertion->span;
    Nest failed = begin_if(r, span, EMIT(r, span, PRIM_NOT, holds));
    Var *message = assertion->message ? lower(r, assertion->message, assertion->pipe)
                                      : text_constant(r, "assertion failed");
    if (operands) {
        EMIT(r, span, PRIM_HALT_COMPARISON, message, operands->left, operands->right);
    } else {
        EMIT(r, span, PRIM_HALT, constant_of(r, RILL_ATOM, RILL_R015), bool_constant(r, true),
             message, unset_constant(r));
    }
    end_when(r, failed);
}

static void assert_condition(Resolver *r, const Assertion *assertion, const Node *condition) {
    Var *holds = lower(r, condition, assertion->pipe);
    require_kind(r, condition->span, holds, RILL_IS(BOOL), RILL_R002, CATCHABLE, "a condition");
    halt_unless(r, assertion, holds, NULL);
}

// Each side of `a == b && c < d` is asserted in turn.
static void assert_comparisons(Resolver *r, const Assertion *assertion, const Node *node) {
    node = without_groups(node);
    if (node->kind == AST_BINARY && node->op == OP_AND) {
        assert_comparisons(r, assertion, node->left);
        assert_comparisons(r, assertion, node->right);
        return;
    }
    Operands operands;
    Var *holds = node->kind == AST_BINARY
                     ? lower_comparison(r, node, assertion->pipe, &operands)
                     : lower_comparing_method(r, node, assertion->pipe, &operands);
    require_kind(r, node->span, holds, RILL_IS(BOOL), RILL_R002, CATCHABLE, "a condition");
    halt_unless(r, assertion, holds, &operands);
}

Var *lower_assert(Resolver *r, const Node *node, Pipe pipe) {
    Assertion assertion = {node->span, node->right, pipe};
    if (shows_operands(node->operand)) {
        assert_comparisons(r, &assertion, node->operand);
    } else {
        assert_condition(r, &assertion, node->operand);
    }
    return pipe_or_nothing(r, node->span, pipe);
}

Var *lower_test_result(Resolver *r, const Node *node, Pipe pipe) {
    assert_comparisons(r, &(Assertion){node->span, NULL, pipe}, node);
    return bool_constant(r, true);
}

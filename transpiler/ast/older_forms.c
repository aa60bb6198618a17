// older_forms.c: rewrites the syntax of earlier versions of rill.
//
// The forms that differ only in spelling (`:>`, `*<...>`, an annotation after a parameter's type)
// share their syntax nodes with today's, and need nothing here.
#include "ast/builder.h"
#include "syntax/words.h"

#include <string.h>

// Whether the expression reads the `$` that is current where it stands.
static bool uses_element(const Syntax *syntax) {
    if (syntax_is(syntax, "pipe_value")) return true;
    if (syntax_is(syntax, "closure") || syntax_is(syntax, "block")) return false;
    if (syntax_is(syntax, "method_call") && !syntax_field(syntax, "receiver")) return true;
    if (syntax_is(syntax, "pipeline")) return uses_element(syntax->first);
    SYNTAX_EACH(child, syntax) {
        if (uses_element(child)) return true;
    }
    return false;
}

// The expression in `(expression)`, or NULL if the parentheses hold anything else.
static const Syntax *only_argument(const Syntax *arguments) {
    const Syntax *first = syntax_named(arguments->first);
    return first && !syntax_named(first->next) && !syntax_is(first, "spread") ? first : NULL;
}

// The body in `map (body)`; NULL if the parentheses are those of an ordinary call.
static const Syntax *grouped_body(Span keyword, const Syntax *arguments) {
    const Syntax *argument = only_argument(arguments);
    if (!argument || span_is(keyword, "fold")) return NULL;
    return !span_is(keyword, "filter") || uses_element(argument) ? argument : NULL;
}

static Node *new_block_of(Builder *builder, Node *statement) {
    Node *block = new_node(builder, AST_BLOCK, statement->span);
    add_item(builder, block, statement);
    return block;
}

static Node *build_iteration_body(Builder *builder, const Syntax *syntax, bool is_grouped) {
    Node *body = build(builder, syntax);
    if (body->kind == AST_BLOCK || body->kind == AST_CLOSURE) return body;
    if (body->kind == AST_VARIABLE && body->name && !is_grouped) return body;
    return new_block_of(builder, body);
}

static Node *build_initial_value(Builder *builder, const Syntax *arguments) {
    const Syntax *value = only_argument(arguments);
    if (value) return build(builder, value);
    Diag *diag = diag_error(builder->diags, arguments->span, "RILL-P001",
                            "expected one initial value before the body");
    diag_help(diag, "write `fold(0) { $@ + $ }` or `fold(0, { $@ + $ })`");
    return NULL;
}

Node *build_iteration(Builder *builder, const Syntax *syntax) {
    const Syntax *keyword = syntax_field(syntax, "operator");
    const Syntax *arguments = syntax_field(syntax, "arguments");
    const Syntax *body = syntax_field(syntax, "body");
    const Syntax *grouped = body ? NULL : grouped_body(keyword->span, arguments);
    Node *node = new_named(builder, AST_KEYWORD_CALL, syntax->span, text_of(builder, keyword));
    if (!body && !grouped) {
        node->kind = AST_CALL;
        build_arguments(builder, syntax, node);
        return node;
    }
    if (body && arguments) node->operand = build_initial_value(builder, arguments);
    node->body = build_iteration_body(builder, body ? body : grouped, grouped != NULL);
    return node;
}

// `@[$f, $g]` is `chain(list[$f, $g])`.
Node *build_chain(Builder *builder, const Syntax *syntax) {
    Node *call = new_named(builder, AST_CALL, syntax->span, "chain");
    call->flag = true;
    add_item(builder, call, build_sequence(builder, syntax));
    return call;
}

Node *build_limit(Builder *builder, const Syntax *syntax) {
    Node *limit = new_node(builder, AST_LIMIT, syntax->span);
    limit->operand = build_inner(builder, syntax);
    return limit;
}

// `type(x)` is `(x).^type.name`, and `type()` asks about `$`.
Node *rewrite_type_call(Builder *builder, Node *call) {
    if (call->kind != AST_CALL || strcmp(call->name, "type") != 0) return call;
    Node *value =
        call->items.count ? call->items.items[0] : new_node(builder, AST_VARIABLE, call->span);
    if (call->items.count > 1 || value->kind == AST_SPREAD) return call;

    Node *type = new_named(builder, AST_REFLECT, call->span, "type");
    type->operand = new_wrapper(builder, AST_GROUP, value);
    Node *name = new_named(builder, AST_METHOD, call->span, "name");
    name->operand = type;
    return name;
}

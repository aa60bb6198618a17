// build_operators.c: operators, variables and their accesses, and calls of every kind.
#include "ast/builder.h"
#include "support/buffer.h"
#include "syntax/words.h"

#include <string.h>

Node *build_group(Builder *builder, const Syntax *syntax) {
    Node *group = new_node(builder, AST_GROUP, syntax->span);
    group->operand = build_inner(builder, syntax);
    return group;
}

Node *build_unary(Builder *builder, const Syntax *syntax) {
    Node *unary = new_node(builder, AST_UNARY, syntax->span);
    unary->op = syntax_is(syntax->first, "-") ? OP_NEGATE : OP_NOT;
    unary->operand = build_field(builder, syntax, "operand");
    return unary;
}

Node *build_binary(Builder *builder, const Syntax *syntax) {
    Node *binary = new_node(builder, AST_BINARY, syntax->span);
    while (!syntax_is(syntax_field(syntax, "operator"), operator_text(binary->op))) binary->op++;
    binary->left = build_field(builder, syntax, "left");
    binary->right = build_field(builder, syntax, "right");
    return binary;
}

Node *build_default(Builder *builder, const Syntax *syntax) {
    Node *node = build_field(builder, syntax, "value");
    if (node->kind != AST_VARIABLE || node->fallback)
        node = new_wrapper(builder, AST_FALLBACK, node);
    node->span = syntax->span;
    node->fallback = build_field(builder, syntax, "default");
    return node;
}

Node *build_variable(Builder *builder, const Syntax *syntax) {
    if (syntax_is(syntax, "pipe_value")) return new_node(builder, AST_VARIABLE, syntax->span);
    return new_named(builder, AST_VARIABLE, syntax->span, variable_name(builder, syntax));
}

// Adds the names of `a || b || c`; false if the expression is anything else.
static bool collect_alternatives(Builder *builder, const Syntax *syntax, Node *alternatives) {
    if (syntax_is(syntax, "identifier")) {
        add_item(builder, alternatives, build_key(builder, syntax));
        return true;
    }
    return syntax_is(syntax, "binary") && syntax_is(syntax_field(syntax, "operator"), "||") &&
           collect_alternatives(builder, syntax_field(syntax, "left"), alternatives) &&
           collect_alternatives(builder, syntax_field(syntax, "right"), alternatives);
}

static Node *build_grouped_key(Builder *builder, const Syntax *group, bool may_choose) {
    const Syntax *inner = syntax_named(group->first);
    Node *alternatives = new_node(builder, AST_ALTERNATIVES, group->span);
    if (may_choose && syntax_is(inner, "binary") &&
        collect_alternatives(builder, inner, alternatives))
        return alternatives;
    Node *key = new_wrapper(builder, AST_KEY, build_inner(builder, group));
    key->flag = true;
    return key;
}

static Node *build_member(Builder *builder, const Syntax *key, bool may_choose) {
    if (syntax_is(key, "identifier"))
        return new_named(builder, AST_FIELD, key->span, text_of(builder, key));
    if (syntax_is(key, "group")) return build_grouped_key(builder, key, may_choose);
    Node *node = build(builder, key);
    return node->kind == AST_VARIABLE ? new_wrapper(builder, AST_KEY, node) : node;
}

static Node *build_last_access(Builder *builder, const Syntax *syntax) {
    const Syntax *key = syntax_field(syntax, "key");
    if (syntax_is(syntax, "field_access")) return build_member(builder, key, true);
    if (syntax_is(syntax, "index_access")) {
        refuse_line_end(builder, syntax);
        return new_wrapper(builder, AST_INDEX, build(builder, key));
    }
    Node *exists = new_wrapper(builder, AST_EXISTS, build_member(builder, key, false));
    const Syntax *type = syntax_field(syntax, "type");
    if (type) exists->type = build_type(builder, type);
    return exists;
}

Node *build_access(Builder *builder, const Syntax *syntax) {
    Node *variable = build_field(builder, syntax, "object");
    Node *access = build_last_access(builder, syntax);
    access->span = span_join(syntax->first->next->span, syntax->span);
    variable->span = syntax->span;
    add_item(builder, variable, access);
    return variable;
}

// `$d."x-id"`, `$xs.0` and `$xs.[0]` are each `$xs`, and then another statement.
static void explain_dangling_dot(Diag *diag, Span dot) {
    const char *next = dot.source->text + dot.end;
    size_t length = *next == '"' ? strcspn(next + 1, "\"\\{\n") + 2 : strspn(next, "0123456789");
    Span key = {dot.source, dot.end, dot.end + (uint32_t)length};
    if (next[0] == '[' && next[1] == ']') {
        diag->help = "go through the elements with `-> fan({ ... })`";
    } else if (*next == '[') {
        diag->help = "leave out the dot before `[`";
        diag_fix(diag, dot, "");
    } else if (length && (*next != '"' || next[length - 1] == '"')) {
        diag_help(diag, "write `[%s]` in place of `.%s`", span_text(diag->arena, key),
                  span_text(diag->arena, key));
        diag_fix(diag, dot, "[");
        diag_fix(diag, span_end(key), "]");
    }
    diag->fix_is_certain = true;
}

Node *build_dangling_access(Builder *builder, const Syntax *syntax) {
    Span dot = {syntax->span.source, syntax->first->span.end, syntax->span.end};
    Diag *diag = diag_warning(builder->diags, dot, WARN_NO_SUCH_MEMBER,
                              "no name follows this, so it does nothing");
    diag->explains = source_line(dot.source, span_position(dot).line);
    diag->help =
        span_is(dot, ".?")
            ? "test for an invalid value with `.!`, for a key with `.?name` or `.?(\"x-id\")`"
            : "read a field with `.name`, an element with `[0]`";
    if (span_is(dot, ".")) explain_dangling_dot(diag, dot);
    return build_field(builder, syntax, "object");
}

// A keyword that the grammar took for a name, because it cannot stand here.
static void check_bare_name(Builder *builder, const Syntax *syntax) {
    const char *name = text_of(builder, syntax);
    if (span_is(syntax->span, RESERVED_WORDS)) {
        Diag *diag =
            diag_error(builder->diags, syntax->span, "RILL-P001", "`%s` cannot stand here", name);
        if (span_is(syntax->span, "return break yield")) {
            diag_help(diag,
                      "pipe a value into it, in a branch if need be: `(test) ? (value -> %s)`",
                      name);
        } else {
            diag_help(diag, "put it in a block: `{ %s ... }`", name);
        }
        return;
    }
    if (!span_is(syntax->span, "list dict tuple ordered") || character_after(syntax->span) != '[')
        return;
    if (syntax->span.source->text[syntax->span.end] != '[') {
        Diag *diag = diag_error(builder->diags, syntax->span, "RILL-P007",
                                "expected `[` directly after `%s`, found a space", name);
        diag_help(diag, "write `%s[...]`", name);
        return;
    }
    Diag *diag =
        diag_error(builder->diags, syntax->span, "RILL-P001", "`%s[...]` cannot stand here", name);
    diag_help(diag, "put it in parentheses");
}

static Node *new_call(Builder *builder, const Syntax *function, Span span) {
    Buffer name = {0};
    if (!function->first) buffer_puts(&name, text_of(builder, function));
    for (const Syntax *part = function->first; part; part = part->next)
        buffer_puts(&name, text_of(builder, part));
    return new_named(builder, AST_CALL, span, buffer_finish(&name, builder->arena));
}

Node *build_name(Builder *builder, const Syntax *syntax) {
    check_bare_name(builder, syntax);
    Node *node = new_call(builder, syntax, syntax->span);
    if (span_is(syntax->span, TYPE_NAMES)) node->kind = AST_TYPE;
    return node;
}

Node *build_spread(Builder *builder, const Syntax *syntax) {
    Node *spread = new_node(builder, AST_SPREAD, syntax->span);
    spread->operand = build_field(builder, syntax, "value");
    if (spread->operand) return spread;
    diag_error(builder->diags, syntax->span, "RILL-P004", "expected an expression after `...`");
    spread->operand = new_node(builder, AST_VARIABLE, syntax->span);
    return spread;
}

static Node *build_argument(Builder *builder, const Syntax *syntax) {
    if (!syntax_is(syntax, "spread") || syntax_field(syntax, "value"))
        return build(builder, syntax);
    return new_wrapper(builder, AST_SPREAD, new_node(builder, AST_VARIABLE, syntax->span));
}

void build_arguments(Builder *builder, const Syntax *parent, Node *call) {
    const Syntax *arguments = syntax_field(parent, "arguments");
    if (!arguments) return;
    call->flag = call->kind == AST_CALL || call->kind == AST_METHOD;
    int spreads = 0;
    SYNTAX_EACH(child, arguments) {
        add_item(builder, call, build_argument(builder, child));
        if (!syntax_is(child, "spread")) continue;
        if (call->kind == AST_METHOD) {
            diag_error(builder->diags, child->span, "RILL-P006", "a method takes no spread");
        } else if (++spreads == 2) {
            diag_error(builder->diags, child->span, "RILL-P007", "a call takes only one spread");
        }
    }
}

static Node *new_variable_call(Builder *builder, const Syntax *function, Span span) {
    Node *variable = build(builder, function);
    if (!variable->name) return new_node(builder, AST_PIPE_INVOKE, span);
    Node *call = new_named(builder, AST_VARIABLE_CALL, span, variable->name);
    call->path = variable->items;
    return call;
}

Node *build_call(Builder *builder, const Syntax *syntax) {
    const Syntax *function = syntax_field(syntax, "function");
    bool is_named = syntax_is(function, "identifier") || syntax_is(function, "scoped_identifier");
    Node *call = is_named ? new_call(builder, function, syntax->span)
                          : new_variable_call(builder, function, syntax->span);
    build_arguments(builder, syntax, call);
    return rewrite_type_call(builder, call);
}

Node *build_invocation(Builder *builder, const Syntax *syntax) {
    Node *call = new_node(builder, AST_INVOKE, syntax->span);
    call->operand = build_field(builder, syntax, "function");
    build_arguments(builder, syntax, call);
    if (character_after(syntax->first->span) == '(') return call;

    // Only a closure, or a conditional with no second branch, runs on into the next line.
    Diag *diag =
        diag_warning(builder->diags, syntax_field(syntax, "arguments")->span,
                     WARN_STATEMENT_BOUNDARY, "these parentheses call the value of the line above");
    diag_help(diag, "end that line with a capture, or put its branch in `{ }`");
    return call;
}

static Node *build_postfix(Builder *builder, const Syntax *syntax, NodeKind kind) {
    Node *node = new_node(builder, kind, syntax->span);
    node->operand = build_field(builder, syntax, "receiver");
    const Syntax *key = syntax_field(syntax, "key");
    if (key) node->name = plain_name(builder, key);
    return node;
}

Node *build_method_call(Builder *builder, const Syntax *syntax) {
    Node *call = build_postfix(builder, syntax, AST_METHOD);
    call->name = text_of(builder, syntax_field(syntax, "name"));
    build_arguments(builder, syntax, call);
    return call;
}

Node *build_reflection(Builder *builder, const Syntax *syntax) {
    return build_postfix(builder, syntax, AST_REFLECT);
}

Node *build_status_probe(Builder *builder, const Syntax *syntax) {
    return build_postfix(builder, syntax, AST_PROBE);
}

Node *new_presence_test(Builder *builder, Node *value) {
    Node *negation = new_wrapper(builder, AST_UNARY, new_wrapper(builder, AST_PROBE, value));
    negation->op = OP_NOT;
    return negation;
}

Node *build_presence_probe(Builder *builder, const Syntax *syntax) {
    return new_presence_test(builder, new_node(builder, AST_VARIABLE, syntax->span));
}

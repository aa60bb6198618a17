// build_closures.c: closures, and the annotations and types that describe them.
#include "ast/builder.h"
#include "support/buffer.h"
#include "syntax/words.h"

#include <string.h>

static Node *build_annotation_item(Builder *builder, const Syntax *syntax) {
    Node *item = build(builder, syntax);
    if (syntax_has_role(syntax, "description")) {
        if (syntax->span.source->text[syntax->span.start] != '"')
            diag_error(builder->diags, syntax->span, "RILL-P001",
                       "expected `name: value` or a string in the annotation");
        return new_entry(builder, new_named(builder, AST_TEXT, item->span, "description"), item);
    }
    if (item->kind == AST_ENTRY && span_is(item->left->span, "type input output")) {
        Diag *diag = diag_error(builder->diags, item->left->span, "RILL-P001",
                                "the annotation `%s` is reserved", item->left->name);
        diag_help(diag, "`.^%s` is worked out from the value; choose another key",
                  item->left->name);
    }
    return item;
}

// Gives `target` the items of each annotation that `syntax` has.
static void build_annotations(Builder *builder, const Syntax *syntax, Node *target) {
    SYNTAX_EACH(annotation, syntax) {
        if (!syntax_is(annotation, "annotation")) continue;
        refuse_line_end(builder, annotation);
        SYNTAX_EACH(child, annotation) {
            if (syntax_is(child, "stray_line_end")) continue;
            add_item(builder, target, build_annotation_item(builder, child));
        }
    }
}

Node *build_annotated(Builder *builder, const Syntax *syntax) {
    Node *node = new_node(builder, AST_ANNOTATED, syntax->span);
    node->flag = syntax_is(syntax, "annotated_statement");
    build_annotations(builder, syntax, node);
    node->operand = build_field(builder, syntax, node->flag ? "statement" : "value");
    // Of several annotations on a statement, only the last counts.
    if (node->flag && node->operand->kind == AST_ANNOTATED) return node->operand;

    const Syntax *first = syntax_named(syntax->first->first);
    if (!node->flag && syntax_is(first, "entry") && span_is(first->first->span, "limit")) {
        Diag *diag = diag_error(builder->diags, first->span, "RILL-R081",
                                "a limit is no longer written as an annotation here");
        diag_help(diag, "write `do<limit: 100> { ... }`");
    }
    return node;
}

// What the fields of a type may carry. It depends on where the type is written.
typedef enum { PLAIN_FIELDS, WITH_DEFAULTS, WITH_ANNOTATIONS } FieldRights;

static Node *build_type_with(Builder *builder, const Syntax *syntax, FieldRights rights);

static Node *new_field(Builder *builder, Node *type) {
    Node *field = new_node(builder, AST_PARAMETER, type->span);
    field->type = type;
    return field;
}

// A closure's parameter, or a field of a type.
static Node *build_parameter(Builder *builder, const Syntax *syntax, FieldRights rights) {
    Node *parameter = new_node(builder, AST_PARAMETER, syntax->span);
    const Syntax *name = syntax_field(syntax, "name");
    const Syntax *type = syntax_field(syntax, "type");
    if (name) parameter->name = plain_name(builder, name);
    if (type) parameter->type = build_type_with(builder, type, rights);
    build_annotations(builder, syntax, parameter);

    const Syntax *value = syntax_field(syntax, "default");
    if (!value) return parameter;
    parameter->fallback = build(builder, value);
    if (syntax_is(value->first, "list") || syntax_is(value->first, "dict")) {
        Diag *diag = diag_error(builder->diags, value->first->span, "RILL-P001",
                                "expected a default with no keyword before its `[`");
        diag_help(diag, "write `[1, 2]` or `[a: 1]`; the empty ones are `[]` and `[:]`");
    }
    return parameter;
}

static void build_fields(Builder *builder, const Syntax *syntax, FieldRights rights, Node *type) {
    type->flag = true;
    SYNTAX_EACH(field, syntax_field(syntax, "arguments")) {
        add_item(builder, type, build_parameter(builder, field, rights));
        const Syntax *annotation = syntax_field(field, "annotation");
        const Syntax *value = syntax_field(field, "default");
        if (annotation && rights < WITH_ANNOTATIONS)
            diag_error(builder->diags, annotation->span, "RILL-P001",
                       "expected a type; a field cannot be annotated here");
        if (value && rights < WITH_DEFAULTS)
            diag_error(builder->diags, value->span, "RILL-P014",
                       "expected `,` or `)`; a field cannot have a default here");
    }
}

static Node *build_compound_type(Builder *builder, const Syntax *syntax, FieldRights rights) {
    const Syntax *name = syntax_field(syntax, "name");
    if (syntax_is(syntax, "type_constructor"))
        rights = span_is(name->span, "list") ? WITH_DEFAULTS : WITH_ANNOTATIONS;
    Node *type = new_named(builder, AST_TYPE, syntax->span, text_of(builder, name));
    build_fields(builder, syntax, rights, type);

    const Syntax *resolution = syntax_field(syntax, "resolution");
    if (!resolution) return type;
    if (type->items.count == 0)
        add_item(builder, type,
                 new_field(builder, new_named(builder, AST_TYPE, name->span, "any")));
    add_item(builder, type, new_field(builder, build_type(builder, resolution)));
    return type;
}

static Node *build_type_with(Builder *builder, const Syntax *syntax, FieldRights rights) {
    if (syntax_is(syntax, "type_name"))
        return new_named(builder, AST_TYPE, syntax->span, text_of(builder, syntax));
    if (syntax_is(syntax, "variable"))
        return new_named(builder, AST_TYPE_VARIABLE, syntax->span, variable_name(builder, syntax));
    if (syntax_field(syntax, "arguments")) return build_compound_type(builder, syntax, rights);

    bool is_union = syntax_is(syntax, "union_type");
    Node *type = is_union ? new_node(builder, AST_TYPE_UNION, syntax->span)
                          : new_named(builder, AST_TYPE, syntax->span, "closure");
    SYNTAX_EACH(child, syntax) {
        Node *member = build_type_with(builder, child, rights);
        add_item(builder, type, is_union ? member : new_field(builder, member));
        type->flag = !is_union;
    }
    return type;
}

Node *build_type(Builder *builder, const Syntax *syntax) {
    return build_type_with(builder, syntax, PLAIN_FIELDS);
}

Node *build_type_test(Builder *builder, const Syntax *syntax) {
    NodeKind kind = syntax_field(syntax, "check") ? AST_TYPE_CHECK : AST_TYPE_ASSERT;
    Node *test = new_node(builder, kind, syntax->span);
    test->operand = build_field(builder, syntax, "value");
    test->type = build_type(builder, syntax_field(syntax, "type"));
    return test;
}

// One or two bare types stand for `$` and `$@`.
static Node *build_anonymous_parameter(Builder *builder, const Syntax *syntax, size_t position) {
    Node *parameter = new_field(builder, build_type(builder, syntax));
    parameter->name = position == 0 ? "$" : "@";
    return parameter;
}

static void build_parameters(Builder *builder, const Syntax *owner, Node *closure) {
    const Syntax *parameters = syntax_field(owner, "parameters");
    if (!parameters) return;
    const Syntax *first_type = NULL;
    bool has_names = false;
    SYNTAX_EACH(child, parameters) {
        if (syntax_is(child, "parameter")) {
            add_item(builder, closure, build_parameter(builder, child, WITH_DEFAULTS));
            has_names = true;
            continue;
        }
        add_item(builder, closure, build_anonymous_parameter(builder, child, closure->items.count));
        if (!first_type) first_type = child;
    }
    if (!first_type || (!has_names && closure->items.count <= 2)) return;
    Diag *diag = diag_error(builder->diags, first_type->span,
                            syntax_is(first_type, "variable") ? "RILL-P001" : "RILL-P003",
                            "expected a parameter's name, found a type");
    diag_help(diag, "name every parameter, without `$`: `|a, b: number|`");
}

static bool yields(const Node *statement) {
    if (statement->kind == AST_ANNOTATED && statement->flag) return yields(statement->operand);
    if (statement->kind == AST_CHAIN) return VEC_LAST(statement->items)->kind == AST_YIELD;
    return statement->kind == AST_YIELD;
}

// A `yield` deeper in the body than its own statements is only noticed when it runs.
static bool body_yields(const Node *body) {
    if (body->kind != AST_BLOCK) return yields(body);
    VEC_EACH (statement, body->items) {
        if (yields(*statement)) return true;
    }
    return false;
}

static void check_stream(Builder *builder, const Syntax *syntax, const Node *closure) {
    const Node *type = closure->type;
    bool is_stream = type && type->kind == AST_TYPE && strcmp(type->name, "stream") == 0;
    Diag *diag = NULL;
    if (is_stream && !type->flag) {
        diag = diag_error(builder->diags, type->span, "RILL-P006", "expected `(` after `stream`");
    } else if (!is_stream && body_yields(closure->body)) {
        diag = diag_error(builder->diags, syntax->first->span, "RILL-P006",
                          "this closure yields, but its result is not declared a stream");
    }
    if (diag) diag_help(diag, "end the closure with its chunks' type: `{ ... }:stream(number)`");
}

Node *build_closure(Builder *builder, const Syntax *syntax) {
    Node *closure = new_node(builder, AST_CLOSURE, syntax->span);
    build_parameters(builder, syntax, closure);
    builder->closure_depth++;
    closure->body = build_body(builder, syntax_field(syntax, "body"));
    builder->closure_depth--;
    const Syntax *type = syntax_field(syntax, "type");
    if (type) closure->type = build_type(builder, type);
    check_stream(builder, syntax, closure);
    return closure;
}

Node *build_signature(Builder *builder, const Syntax *syntax) {
    Node *signature = new_node(builder, AST_SIGNATURE, syntax->span);
    SYNTAX_EACH(child, syntax) {
        if (syntax_is(child, "entry")) add_item(builder, signature, build_entry(builder, child));
    }
    signature->operand = build_field(builder, syntax, "type");
    return signature;
}

static const char *resource_name(Builder *builder, const Syntax *resource) {
    Buffer name = {0};
    for (const Syntax *part = resource->first; part; part = part->next)
        buffer_puts(&name, text_of(builder, part));
    return buffer_finish(&name, builder->arena);
}

Node *build_use(Builder *builder, const Syntax *syntax) {
    Node *use = new_node(builder, AST_USE, syntax->span);
    const Syntax *source = syntax_field(syntax, "source");
    if (syntax_is(source, "resource")) {
        use->name = resource_name(builder, source);
    } else {
        use->operand =
            syntax_is(source, "group") ? build_inner(builder, source) : build(builder, source);
    }
    build_parameters(builder, syntax, use);

    const Syntax *type = syntax_field(syntax, "type");
    use->flag = syntax_field(syntax, "parameters") != NULL;
    if (!use->flag && syntax_is(type, "closure_type")) {
        use->flag = true;
        type = syntax_field(type, "type");
    }
    if (type) use->type = build_type_with(builder, type, use->flag ? WITH_DEFAULTS : PLAIN_FIELDS);
    return use;
}

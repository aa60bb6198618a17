// type.c: lowers types, and the tests and conversions that use them.
#include "resolve/resolver.h"

RillKinds simple_kinds(const Node *type) {
    if (type->kind == AST_TYPE_UNION) {
        RillKinds kinds = 0;
        VEC_EACH (member, type->items) {
            RillKinds of_member = simple_kinds(*member);
            if (!of_member) return 0;
            kinds |= of_member;
        }
        return kinds;
    }
    if (type->kind != AST_TYPE || type->items.count) return 0;
    switch (find_kind(type->name)) {
    case RILL_UNSET: return RILL_ANY;
    case RILL_BOOL: return RILL_IS(BOOL);
    case RILL_NUMBER: return RILL_IS(NUMBER);
    case RILL_STRING: return RILL_IS(STRING);
    case RILL_LIST: return RILL_IS(LIST);
    default: return 0;
    }
}

static Var *kind_constant(Resolver *r, const Node *type) {
    return number_constant(r, find_kind(type->name));
}

static Var *lower_constructor(Resolver *r, const Node *type, Pipe pipe) {
    Vars args = {0};
    VEC_PUSH(r->arena, args, kind_constant(r, type));
    VEC_EACH (item, type->items) {
        const Node *field = *item;
        VEC_PUSH(r->arena, args, field->name ? text_constant(r, field->name) : unset_constant(r));
        VEC_PUSH(r->arena, args, lower_type(r, field->type, pipe));
        VEC_PUSH(r->arena, args, lower_optional(r, field->fallback, pipe));
        VEC_PUSH(r->arena, args,
                 field->items.count
                     ? lower_pairs(r, field->span, PRIM_ANNOTATIONS, field->items, pipe)
                     : unset_constant(r));
    }
    return emit_prim(r, type->span, PRIM_TYPE_CONSTRUCT, args);
}

Var *lower_type(Resolver *r, const Node *type, Pipe pipe) {
    if (type->kind == AST_TYPE_VARIABLE) {
        Var *value = read_variable(r, type->span, type->name);
        const char *what = arena_printf(r->arena, "`$%s`", type->name);
        require_kind(r, type->span, value, RILL_IS(TYPE), RILL_TYPE_MISMATCH, CATCHABLE, what);
        return value;
    }
    if (type->kind == AST_TYPE_UNION) {
        Vars members = {0};
        VEC_EACH (member, type->items) VEC_PUSH(r->arena, members, lower_type(r, *member, pipe));
        return emit_prim(r, type->span, PRIM_TYPE_UNION, members);
    }
    if (type->items.count) return lower_constructor(r, type, pipe);
    return EMIT(r, type->span, PRIM_TYPE_PLAIN, kind_constant(r, type));
}

static Var *lower_signature_literal(Resolver *r, const Node *node, Pipe pipe) {
    Vars parts = {0};
    VEC_PUSH(r->arena, parts, NULL); // The result stands first, but is evaluated last.
    VEC_EACH (entry, node->items) {
        VEC_PUSH(r->arena, parts, lower(r, (*entry)->left, pipe));
        VEC_PUSH(r->arena, parts, lower(r, (*entry)->right, pipe));
    }
    parts.items[0] = lower(r, node->operand, pipe);
    return emit_prim(r, node->span, PRIM_TYPE_SIGNATURE, parts);
}

Var *lower_type_expression(Resolver *r, const Node *node, Pipe pipe) {
    if (node->kind == AST_SIGNATURE) return lower_signature_literal(r, node, pipe);
    if (node->flag) return lower_constructor(r, node, pipe);
    return EMIT(r, node->span, PRIM_TYPE_EXPRESSION, kind_constant(r, node));
}

void assert_type(Resolver *r, Span span, Var *value, const Node *type, Var *lowered) {
    RillKinds kinds = simple_kinds(type);
    if (kinds) {
        require_kind(r, span, value, kinds, RILL_TYPE_MISMATCH, CATCHABLE, "the value");
    } else {
        EMIT(r, span, PRIM_TYPE_ASSERT, value, lowered);
    }
}

Var *lower_type_test(Resolver *r, const Node *node, Pipe pipe) {
    Var *value = node->operand ? lower(r, node->operand, pipe) : pipe.value;
    RillKinds kinds = simple_kinds(node->type);
    Var *type = kinds ? NULL : lower_type(r, node->type, pipe);
    if (node->kind == AST_TYPE_ASSERT) {
        assert_type(r, node->span, value, node->type, type);
        return value;
    }
    // `:?any` compares type names, and no value has that one.
    if (kinds == RILL_ANY && node->type->kind == AST_TYPE) return bool_constant(r, false);
    return kinds ? emit_is(r, node->span, value, kinds)
                 : EMIT(r, node->span, PRIM_TYPE_CHECK, value, type);
}

Var *lower_conversion(Resolver *r, const Node *type, Var *input) {
    if (type->flag) {
        Var *structure = lower_constructor(r, type, pipe_of(input));
        return EMIT(r, type->span, PRIM_CONVERT_STRUCTURE, input, structure);
    }
    Var *converted = EMIT(r, type->span, PRIM_CONVERT, input, kind_constant(r, type));
    if (simple_kinds(type)) converted->kinds = simple_kinds(type);
    return converted;
}

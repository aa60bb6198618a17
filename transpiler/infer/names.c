// names.c: scopes, and the variables in them.
#include "infer/walker.h"

#include "support/assert.h"

#include <string.h>

static Binding *declare(Walker *walker, const Node *definition, NameScope *scope) {
    Binding *binding = ARENA_NEW(walker->arena, Binding);
    *binding = (Binding){definition->name, definition, scope->span, .overall = &unknown_sketch};
    VEC_PUSH(walker->arena, walker->model->bindings, binding);
    map_put(walker->arena, &scope->bindings, binding->name, binding);
    return binding;
}

NameScope *next_scope(Walker *walker, const NameScope *parent, Span span, bool *is_new) {
    *is_new = walker->next_scope == walker->scopes.count;
    if (*is_new) VEC_PUSH(walker->arena, walker->scopes, ARENA_NEW(walker->arena, NameScope));
    NameScope *scope = walker->scopes.items[walker->next_scope++];
    if (*is_new) *scope = (NameScope){.parent = parent, .span = span};
    ASSERT(scope->parent == parent && scope->span.start == span.start);
    return scope;
}

// A closure can name a variable that is captured after it, so a scope declares all of its own
// first.
static void declare_captures(Walker *walker, const Node *node, NameScope *scope) {
    if (!node || node->kind == AST_BLOCK || node->kind == AST_GROUP || node->kind == AST_WHILE)
        return;
    if (node->kind == AST_CAPTURE) {
        Binding *binding = map_get(&scope->bindings, node->name);
        (binding ? binding : declare(walker, node, scope))->capture_count++;
        return;
    }
    declare_captures(walker, node->operand, scope);
    if (node->kind == AST_CONDITIONAL) return;
    declare_captures(walker, node->left, scope);
    declare_captures(walker, node->right, scope);
    VEC_EACH (item, node->items) declare_captures(walker, *item, scope);
    declare_captures(walker, node->fallback, scope);
}

const Sketch *infer_scope(Walker *walker, Nodes statements, Span span, Place at) {
    bool is_new = false;
    at.scope = next_scope(walker, at.scope, span, &is_new);
    for (size_t i = 0; is_new && i < statements.count; i++)
        declare_captures(walker, statements.items[i], at.scope);
    at.may_skip = false;
    const Sketch *value = &unknown_sketch;
    VEC_EACH (statement, statements) {
        value = infer(walker, *statement, at);
        // As after `!$d.?port ? return`.
        NodeKind kind = (*statement)->kind;
        if (kind == AST_CONDITIONAL || kind == AST_UNARY) at.is_guarded |= tests_a_type(*statement);
    }
    // The main script's last value is only printed.
    if (at.scope->parent || walker->model != walker->main) let_escape(value);
    return value;
}

static void mention(Walker *walker, Binding *binding, const Node *node) {
    note(walker, node)->binding = binding;
    VEC_PUSH(walker->arena, binding->mentions, node);
}

static void assign(Walker *walker, Binding *binding, const Node *node, const Sketch *value) {
    mention(walker, binding, node);
    note(walker, node)->value = binding->current = value;
    binding->so_far =
        binding->so_far ? join_sketches(walker->arena, binding->so_far, value) : value;
}

void bind_parameter(Walker *walker, const Node *parameter, const Sketch *value, Place at) {
    Binding *binding = note(walker, parameter)->binding;
    assign(walker, binding ? binding : declare(walker, parameter, at.scope), parameter, value);
}

void infer_capture(Walker *walker, const Node *capture, const Sketch *value, Place at) {
    at = enter_node(walker, capture, at);
    const Sketch *declared = infer_type(walker, capture->type, at);
    if (capture->type && value->kinds == RILL_ANY) value = declared;
    Binding *binding = map_get(&at.scope->bindings, capture->name);
    if (!binding) binding = declare(walker, capture, at.scope);
    if (binding->capture_count > 1) let_escape(value);
    if (at.may_skip && binding->current)
        value = join_sketches(walker->arena, binding->current, value);
    assign(walker, binding, capture, value);
}

const Sketch *read_name(Walker *walker, const Node *node, Place at) {
    if (strcmp(node->name, "@") == 0) return at.accumulator ? at.accumulator : &unknown_sketch;
    Binding *not_yet_set = NULL;
    bool is_deferred = false;
    for (const NameScope *scope = at.scope; scope; scope = scope->parent) {
        Binding *binding = map_get(&scope->bindings, node->name);
        if (binding && (binding->current || is_deferred)) {
            mention(walker, binding, node);
            bool is_settled = binding->current && (!is_deferred || binding->capture_count <= 1);
            return is_settled ? binding->current : binding->overall;
        }
        if (!not_yet_set) not_yet_set = binding;
        is_deferred |= scope->is_deferred;
    }
    if (not_yet_set) mention(walker, not_yet_set, node);
    return &unknown_sketch;
}

static void link_type_variables(Walker *walker, const Node *type, Place at) {
    if (!type) return;
    if (type->kind == AST_TYPE_VARIABLE) {
        enter_node(walker, type, at);
        note(walker, type)->value = read_name(walker, type, at);
    }
    link_type_variables(walker, type->type, at);
    VEC_EACH (item, type->items) {
        if (type->kind == AST_PARAMETER) { // Its items are annotations.
            infer(walker, *item, at);
        } else {
            link_type_variables(walker, *item, at);
        }
    }
    infer(walker, type->fallback, at);
}

const Sketch *infer_type(Walker *walker, const Node *type, Place at) {
    link_type_variables(walker, type, at);
    return type ? sketch_of_type(walker->arena, type) : &unknown_sketch;
}

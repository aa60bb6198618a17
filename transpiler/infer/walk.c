// walk.c: hands each kind of node to its rule, and has the rules for operators and control.
#include "infer/walker.h"

#include <string.h>

Place enter_node(Walker *walker, const Node *node, Place at) {
    Facts *facts = note(walker, node);
    facts->node = node;
    facts->parent = at.parent;
    facts->pipe = at.pipe_is_implicit ? at.pipe : NULL;
    facts->is_stage = at.is_stage;
    facts->is_conditional = at.is_conditional;
    facts->is_guarded = at.is_guarded;
    at.parent = node;
    at.is_stage = false;
    return at;
}

const Sketch *earlier_value(Walker *walker, const Node *node) {
    return value_of(walker->model, node);
}

const Sketch *read_dollar(const Node *node, Place at) {
    if (at.pipe_owner && !at.pipe_owner->pipe_read) at.pipe_owner->pipe_read = node;
    return at.pipe ? at.pipe : &unknown_sketch;
}

bool tests_a_type(const Node *node) {
    if (!node) return false;
    NodeKind kind = node->kind;
    if (kind == AST_TYPE_CHECK || kind == AST_EXISTS || kind == AST_REFLECT || kind == AST_PROBE)
        return true;
    if (kind == AST_CLOSURE || kind == AST_BLOCK) return false;
    VEC_EACH (item, node->items) {
        if (tests_a_type(*item)) return true;
    }
    // Of a long run such as `a && b && c` the left side has been asked already, so its end will do.
    if (kind == AST_BINARY)
        return tests_a_type(node->right) ||
               tests_a_type(node->left->kind == AST_BINARY ? node->left->right : node->left);
    return tests_a_type(node->operand);
}

static const Sketch *of_kind(Walker *walker, RillKinds kinds) {
    return plain_sketch(walker->arena, kinds);
}

static const Sketch *literal(Walker *walker, const Node *node, RillKinds kinds) {
    if (note(walker, node)->value) return note(walker, node)->value; // From an earlier walk.
    Sketch *sketch = new_sketch(walker->arena, kinds);
    sketch->literal = node;
    return sketch;
}

static const Sketch *join(Walker *walker, const Sketch *a, const Sketch *b) {
    let_escape(a);
    let_escape(b);
    return join_sketches(walker->arena, a, b);
}

static Place in_branch(Place at, const Node *condition) {
    at.is_conditional = at.may_skip = true;
    at.is_guarded |= tests_a_type(condition);
    return at;
}

// A branch, the body of a loop or a group: a scope of its own, whether or not it has braces.
static const Sketch *infer_scoped(Walker *walker, const Node *node, Place at) {
    if (node->kind == AST_BLOCK) return infer_body(walker, node, at);
    Node *only = (Node *)node;
    return infer_scope(walker, (Nodes){&only, 1, 0}, node->span, at);
}

const Sketch *infer_body(Walker *walker, const Node *node, Place at) {
    if (!node || node->kind != AST_BLOCK) return infer(walker, node, at);
    at = enter_node(walker, node, at);
    return note(walker, node)->value = infer_scope(walker, node->items, node->span, at);
}

static const Sketch *infer_operator(Walker *walker, const Node *node, Place at) {
    infer(walker, node->operand, at);
    infer(walker, node->left, at);
    bool is_logical = node->op == OP_AND || node->op == OP_OR;
    infer(walker, node->right, is_logical ? in_branch(at, node->left) : at);
    bool is_arithmetic = node->op <= OP_REMAINDER || node->op == OP_NEGATE;
    return of_kind(walker, is_arithmetic ? RILL_IS(NUMBER) : RILL_IS(BOOL));
}

static const Sketch *pipe_or_unknown(Place at) { return at.pipe ? at.pipe : &unknown_sketch; }

static const Sketch *infer_conditional(Walker *walker, const Node *node, Place at) {
    infer_body(walker, node->operand, at);
    at = in_branch(at, node->operand);
    const Sketch *then = infer_scoped(walker, node->left, at);
    return join(walker, then,
                node->right ? infer_scoped(walker, node->right, at) : pipe_or_unknown(at));
}

// The state is the seed, or whatever the body was last seen to give.
static const Sketch *infer_while(Walker *walker, const Node *node, Place at) {
    const Sketch *state = join(walker, pipe_or_unknown(at), earlier_value(walker, node->body));
    const Sketch *broken = &never_sketch;
    at = piping(at, state);
    at.broken = &broken;
    infer_scoped(walker, node->operand, at);
    infer_scoped(walker, node->body, at);
    return join(walker, state, broken);
}

static const Sketch *infer_jump(Walker *walker, const Node *node, Place at) {
    const Sketch *value = pipe_or_unknown(at);
    let_escape(value);
    if (node->kind == AST_YIELD) return value;
    const Sketch **target = node->kind == AST_RETURN  ? at.returned
                            : node->kind == AST_BREAK ? at.broken
                                                      : NULL;
    if (target) *target = join(walker, *target, value);
    return &never_sketch;
}

static const Sketch *infer_with_default(Walker *walker, const Sketch *value, const Node *node,
                                        Place at) {
    if (!node->fallback) return value;
    return join(walker, value, infer_body(walker, node->fallback, in_branch(at, NULL)));
}

static const Sketch *infer_block_stage(Walker *walker, const Node *block, Place at) {
    const Sketch *returned = &never_sketch;
    at.returned = &returned;
    const Sketch *last = infer_scope(walker, block->items, block->span, at);
    return join(walker, last, returned);
}

// Only one entry of a dispatch runs, so each is as good as guarded by its key.
static const Sketch *infer_dispatch(Walker *walker, const Node *node, Place at) {
    Place entry = in_branch(at, NULL);
    entry.is_guarded = true;
    const Sketch *table = node->kind == AST_DICT ? infer_dict(walker, node, entry)
                                                 : infer_sequence(walker, node, entry);
    const Sketch *picked = table->element ? table->element : &never_sketch;
    VEC_EACH (field, table->fields) picked = join(walker, picked, field->value);
    bool is_plain = (table->element || table->is_closed) && is_surely_not(picked, RILL_IS(CLOSURE));
    bool may_be_path = at.pipe->kinds & RILL_IS(LIST);
    return infer_with_default(walker, is_plain && !may_be_path ? picked : &unknown_sketch, node,
                              at);
}

// A conversion to named fields does not check their types, so only the kind is sure.
static const Sketch *infer_conversion(Walker *walker, const Node *type, Place at) {
    RillKinds kinds = infer_type(walker, type, at)->kinds;
    return of_kind(walker, kinds);
}

static const Sketch *infer_slice(Walker *walker, const Node *node, Place at) {
    infer(walker, node->left, at);
    infer(walker, node->right, at);
    infer(walker, node->operand, at);
    if (is_surely(at.pipe, RILL_IS(STRING))) return of_kind(walker, RILL_IS(STRING));
    return is_surely(at.pipe, RILL_IS(LIST)) ? loosen_sketch(walker->arena, at.pipe)
                                             : &unknown_sketch;
}

static const Sketch *infer_chain(Walker *walker, const Node *node, Place at) {
    const Sketch *value = infer(walker, node->operand, at);
    VEC_EACH (item, node->items) {
        const Node *stage = *item;
        Place piped = piping(at, value);
        piped.is_stage = true;
        if (stage->kind == AST_CAPTURE) {
            infer_capture(walker, stage, value, piped);
            continue;
        }
        let_escape(value);
        value = infer(walker, stage, piped);
    }
    return value;
}

static const Sketch *infer_type_test(Walker *walker, const Node *node, Place at) {
    const Sketch *value = node->operand ? infer(walker, node->operand, at) : pipe_or_unknown(at);
    const Sketch *type = infer_type(walker, node->type, at);
    if (node->kind == AST_TYPE_CHECK) return of_kind(walker, RILL_IS(BOOL));
    return value->kinds == RILL_ANY || type->kinds != RILL_ANY ? type : value;
}

static const Sketch *infer_guard(Walker *walker, const Node *node, Place at) {
    VEC_EACH (atom, node->items) infer(walker, *atom, at);
    infer(walker, node->operand, at);
    bool catches = node->kind == AST_GUARD || node->ignores_halts;
    at.is_conditional |= catches;
    at.is_guarded |= catches;
    const Sketch *value = infer_body(walker, node->body, at);
    if (node->kind == AST_PASS_BLOCK) return pipe_or_unknown(at);
    return value->kinds ? loosen_sketch(walker->arena, value) : &unknown_sketch;
}

static const Sketch *infer_use(Walker *walker, const Node *node, Place at) {
    infer(walker, node->operand, at);
    infer_type(walker, node->type, at);
    if (node->module) return module_result(walker, node->module);
    if (node->is_foreign || !node->name || strncmp(node->name, "ext:", strlen("ext:")) != 0)
        return &unknown_sketch;
    Sketch *module = new_sketch(walker->arena, RILL_ANY);
    module->module = node->name + strlen("ext:");
    return module;
}

// Walks the parts of a node whose value does not depend on them.
static const Sketch *infer_parts(Walker *walker, const Node *node, Place at, RillKinds kinds) {
    VEC_EACH (item, node->items) let_escape(infer(walker, *item, at));
    const Node *parts[] = {node->operand, node->left, node->right};
    for (size_t i = 0; i < COUNT_OF(parts); i++) let_escape(infer(walker, parts[i], at));
    return of_kind(walker, kinds);
}

static const Sketch *infer_expression(Walker *walker, const Node *node, Place at) {
    switch (node->kind) {
    case AST_NUMBER: return literal(walker, node, RILL_IS(NUMBER));
    case AST_BOOL: return literal(walker, node, RILL_IS(BOOL));
    case AST_TEXT: return literal(walker, node, RILL_IS(STRING));
    case AST_ATOM: return of_kind(walker, RILL_IS(ATOM));
    case AST_INTERPOLATION: return infer_parts(walker, node, at, RILL_IS(STRING));
    case AST_LIST:
    case AST_TUPLE: return infer_sequence(walker, node, at);
    case AST_DICT:
    case AST_ORDERED: return infer_dict(walker, node, at);
    case AST_BLOCK:
    case AST_CLOSURE: return infer_closure(walker, node, NULL, at);
    case AST_GROUP: return infer_scoped(walker, node->operand, at);
    case AST_ANNOTATED:
        VEC_EACH (item, node->items) infer(walker, *item, at);
        return infer(walker, node->operand, at);
    case AST_VARIABLE:
        return infer_with_default(walker, infer_variable(walker, node, at), node, at);
    case AST_FALLBACK: {
        Place forgiven = at;
        forgiven.is_guarded = true;
        return infer_with_default(walker, infer(walker, node->operand, forgiven), node, at);
    }
    case AST_CALL: return infer_call(walker, node, at);
    case AST_KEYWORD_CALL: return infer_keyword_call(walker, node, at);
    case AST_VARIABLE_CALL: return infer_variable_call(walker, node, at);
    case AST_METHOD: return infer_method(walker, node, at);
    case AST_REFLECT: return infer_parts(walker, node, at, reflected_kinds(node));
    case AST_PROBE: return infer_parts(walker, node, at, node->name ? RILL_ANY : RILL_IS(BOOL));
    case AST_UNARY:
    case AST_BINARY: return infer_operator(walker, node, at);
    case AST_CHAIN: return infer_chain(walker, node, at);
    case AST_BREAK:
    case AST_CONTINUE:
    case AST_RETURN:
    case AST_YIELD: return infer_jump(walker, node, at);
    case AST_CONDITIONAL: return infer_conditional(walker, node, at);
    case AST_WHILE: return infer_while(walker, node, at);
    case AST_ASSERT:
        infer(walker, node->operand, at);
        infer(walker, node->right, in_branch(at, NULL));
        return pipe_or_unknown(at);
    case AST_ERROR: return infer_parts(walker, node, at, 0);
    case AST_PASS: return pipe_or_unknown(at);
    case AST_PASS_BLOCK:
    case AST_GUARD:
    case AST_TIMEOUT: return infer_guard(walker, node, at);
    case AST_TYPE: infer_type(walker, node, at); return of_kind(walker, RILL_IS(TYPE));
    case AST_TYPE_ASSERT:
    case AST_TYPE_CHECK: return infer_type_test(walker, node, at);
    case AST_USE: return infer_use(walker, node, at);
    default: return infer_parts(walker, node, at, RILL_ANY);
    }
}

// What means something else after `->`.
static const Sketch *infer_stage(Walker *walker, const Node *node, Place at) {
    switch (node->kind) {
    case AST_BLOCK: return infer_block_stage(walker, node, at);
    case AST_CLOSURE: return infer_closure(walker, node, at.pipe, at)->routine->result;
    case AST_DICT:
    case AST_LIST: return infer_dispatch(walker, node, at);
    case AST_DESTRUCT: infer_pattern(walker, node, at.pipe, at); return at.pipe;
    case AST_SLICE: return infer_slice(walker, node, at);
    case AST_TYPE: return infer_conversion(walker, node, at);
    default: return infer_expression(walker, node, at);
    }
}

const Sketch *infer(Walker *walker, const Node *node, Place at) {
    if (!node) return &unknown_sketch;
    Place inside = enter_node(walker, node, at);
    const Sketch *value =
        at.is_stage ? infer_stage(walker, node, inside) : infer_expression(walker, node, inside);
    return note(walker, node)->value = value;
}

// expression.c: hands each kind of node to its lowering, and lowers the operators.
#include "resolve/resolver.h"

Var *read_pipe(Resolver *r, Span span, Pipe pipe) {
    if (pipe.value->kinds & RILL_IS(UNSET)) {
        EMIT(r, span, PRIM_REQUIRE_SET, pipe.value, text_constant(r, "`$` is not defined here"));
    }
    return pipe.value;
}

Var *implicit_pipe(Resolver *r, Pipe pipe) {
    return pipe.implicit ? pipe.value : unset_constant(r);
}

Var *ambient_pipe(Resolver *r, Pipe pipe) { return pipe.ambient ? pipe.value : unset_constant(r); }

// An operand that is a closure is called with `$`.
static Var *lower_operand(Resolver *r, const Node *node, Pipe pipe) {
    Var *value = lower(r, node, pipe);
    if (!(value->kinds & RILL_IS(CLOSURE)) || !pipe.ambient) return value;
    return EMIT(r, node->span, PRIM_OPERAND, value, pipe.value);
}

static Var *lower_number_operand(Resolver *r, const Node *node, Pipe pipe) {
    Var *value = lower_operand(r, node, pipe);
    if (value->kinds != RILL_IS(NUMBER)) EMIT(r, node->span, PRIM_REQUIRE_OPERAND, value);
    return value;
}

static Var *lower_truth(Resolver *r, const Node *node, Pipe pipe) {
    Var *value = lower_operand(r, node, pipe);
    return value->kinds == RILL_IS(BOOL) ? value : EMIT(r, node->span, PRIM_TRUTHY, value);
}

static Var *lower_logical(Resolver *r, const Node *node, Pipe pipe) {
    bool is_or = node->op == OP_OR;
    Nest choice = begin_if(r, node->span, lower_truth(r, node->left, pipe));
    begin_else(r, choice, is_or ? bool_constant(r, true) : lower_truth(r, node->right, pipe));
    return end_if(r, choice, is_or ? lower_truth(r, node->right, pipe) : bool_constant(r, false));
}

static const Prim operator_prims[] = {
    [OP_ADD] = PRIM_ADD,
    [OP_SUBTRACT] = PRIM_SUBTRACT,
    [OP_MULTIPLY] = PRIM_MULTIPLY,
    [OP_DIVIDE] = PRIM_DIVIDE,
    [OP_REMAINDER] = PRIM_REMAINDER,
    [OP_EQUAL] = PRIM_EQUAL,
    [OP_NOT_EQUAL] = PRIM_EQUAL,
    [OP_LESS] = PRIM_LESS,
    [OP_LESS_EQUAL] = PRIM_LESS_EQUAL,
    [OP_GREATER] = PRIM_GREATER,
    [OP_GREATER_EQUAL] = PRIM_GREATER_EQUAL,
};

static Var *lower_arithmetic(Resolver *r, const Node *node, Pipe pipe) {
    Var *left = lower_number_operand(r, node->left, pipe);
    Var *right = lower_number_operand(r, node->right, pipe);
    if (node->op == OP_DIVIDE || node->op == OP_REMAINDER) {
        EMIT(r, node->span, PRIM_REQUIRE_DIVISOR, right);
    }
    return EMIT(r, node->span, operator_prims[node->op], left, right);
}

Var *lower_comparison(Resolver *r, const Node *node, Pipe pipe, Operands *operands) {
    operands->left = lower_operand(r, node->left, pipe);
    operands->right = lower_operand(r, node->right, pipe);
    Var *result = EMIT(r, node->span, operator_prims[node->op], operands->left, operands->right);
    return node->op == OP_NOT_EQUAL ? EMIT(r, node->span, PRIM_NOT, result) : result;
}

static Var *lower_binary(Resolver *r, const Node *node, Pipe pipe) {
    if (node->op == OP_AND || node->op == OP_OR) return lower_logical(r, node, pipe);
    return is_comparison(node) ? lower_comparison(r, node, pipe, &(Operands){0})
                               : lower_arithmetic(r, node, pipe);
}

static Var *lower_unary(Resolver *r, const Node *node, Pipe pipe) {
    if (node->op == OP_NEGATE && node->operand->kind == AST_NUMBER) {
        return number_constant(r, -node->operand->number);
    }
    Var *value = lower_operand(r, node->operand, pipe);
    Span span = node->operand->span;
    if (node->op == OP_NEGATE) {
        require_kind(r, span, value, RILL_IS(NUMBER), RILL_R002, CATCHABLE, "the operand of `-`");
        return EMIT(r, node->span, PRIM_NEGATE, value);
    }
    if (r->file->script->classic) value = EMIT(r, span, PRIM_TRUTHY, value);
    require_kind(r, span, value, RILL_IS(BOOL), RILL_R002, CATCHABLE, "the operand of `!`");
    return EMIT(r, node->span, PRIM_NOT, value);
}

static Var *lower_annotated(Resolver *r, const Node *node, Pipe pipe) {
    r->at.scope->annotations = lower_pairs(r, node->span, PRIM_ANNOTATIONS, node->items, pipe);
    Var *value = lower(r, node->operand, pipe);
    r->at.scope->annotations = NULL;
    return value;
}

static Var *lower_receiver(Resolver *r, const Node *node, Pipe pipe) {
    return node->operand ? lower(r, node->operand, pipe) : read_pipe(r, node->span, pipe);
}

static Var *lower_reflection(Resolver *r, const Node *node, Pipe pipe) {
    Var *receiver = lower_receiver(r, node, pipe);
    Var *name = text_constant(r, node->name);
    return EMIT(r, node->span, PRIM_REFLECT, receiver, name, bool_constant(r, false));
}

Var *lower(Resolver *r, const Node *node, Pipe pipe) {
    switch (node->kind) {
    case AST_NUMBER: return number_constant(r, node->number);
    case AST_BOOL: return bool_constant(r, node->flag);
    case AST_TEXT: return bytes_constant(r, node->name, node->length);
    case AST_INTERPOLATION: return lower_interpolation(r, node, pipe);
    case AST_ATOM: return constant_of(r, RILL_ATOM, find_code(node->name));
    case AST_BAD_ATOM: return EMIT(r, node->span, PRIM_BAD_ATOM, text_constant(r, node->name));
    case AST_LIST:
    case AST_TUPLE: return lower_sequence(r, node, pipe, r->file->script->classic);
    case AST_DICT: return lower_dict(r, node, pipe);
    case AST_ORDERED: return lower_pairs(r, node->span, PRIM_ORDERED, node->items, pipe);
    case AST_BLOCK:
    case AST_CLOSURE: return lower_closure(r, node, pipe, BODY_STORED);
    case AST_GROUP: return lower_scoped(r, node, pipe);
    case AST_ANNOTATED: return lower_annotated(r, node, pipe);
    case AST_VARIABLE: return lower_variable(r, node, pipe);
    case AST_CALL: return lower_call(r, node, pipe, false);
    case AST_KEYWORD_CALL: return lower_keyword_call(r, node, pipe);
    case AST_VARIABLE_CALL: return lower_variable_call(r, node, pipe);
    case AST_INVOKE: return lower_invoke(r, node, lower(r, node->operand, pipe), pipe);
    case AST_METHOD: return lower_method(r, node, pipe);
    case AST_REFLECT: return lower_reflection(r, node, pipe);
    case AST_PROBE: return lower_probe(r, node, pipe);
    case AST_UNARY: return lower_unary(r, node, pipe);
    case AST_BINARY: return lower_binary(r, node, pipe);
    case AST_FALLBACK: return lower_fallback(r, node, pipe);
    case AST_CHAIN: return lower_chain(r, node, pipe);
    case AST_BREAK:
    case AST_CONTINUE: return lower_jump(r, node, pipe_or_nothing(r, node->span, pipe));
    case AST_RETURN:
    case AST_YIELD: return lower_jump(r, node, read_pipe(r, node->span, pipe));
    case AST_CONDITIONAL: return lower_conditional(r, node, pipe);
    case AST_WHILE: return lower_while(r, node, pipe);
    case AST_ASSERT: return lower_assert(r, node, pipe);
    case AST_ERROR: return lower_error(r, node, pipe);
    case AST_PASS: return read_pipe(r, node->span, pipe_of(implicit_pipe(r, pipe)));
    case AST_PASS_BLOCK: return lower_pass_block(r, node, pipe);
    case AST_GUARD: return lower_guard(r, node, pipe);
    case AST_TIMEOUT: return lower_timeout(r, node, pipe);
    case AST_TYPE:
    case AST_SIGNATURE: return lower_type_expression(r, node, pipe);
    case AST_TYPE_ASSERT:
    case AST_TYPE_CHECK: return lower_type_test(r, node, pipe);
    case AST_USE: return lower_use(r, node, pipe);
    default:
        return emit_mistake(r, node->span, RILL_INVALID_INPUT, CATCHABLE,
                            "this form has no value of its own", "put it after `->`");
    }
}

Var *lower_optional(Resolver *r, const Node *node, Pipe pipe) {
    return node ? lower(r, node, pipe) : unset_constant(r);
}

// A C compiler takes more than linear time over one function, so the rest of a long block becomes a
// thunk. The emitter can cut the script itself, which runs only once.
static Var *lower_remainder(Resolver *r, Nodes statements, Pipe pipe) {
    Span span = statements.items[0]->span;
    span.end = span.start; // Which keeps the call out of call stacks.
    Context outer = begin_thunk(r, span);
    r->at.scope->block = r->at.block;
    Var *thunk = end_lambda(r, outer, lower_statements(r, statements, pipe));
    return EMIT(r, span, PRIM_INVOKE, thunk, unset_constant(r));
}

Var *lower_statements(Resolver *r, Nodes statements, Pipe pipe) {
    enum { LONG_BLOCK = 50 };
    Var *value = constant_of(r, RILL_NOTHING, 0);
    for (size_t i = 0; i < statements.count; i++) {
        discard(r, value);
        if (i == LONG_BLOCK && !r->at.scope->is_file) {
            return lower_remainder(r, (Nodes){statements.items + i, statements.count - i, 0}, pipe);
        }
        r->at.scope->statement++;
        const Node *statement = statements.items[i];
        value = is_test_result(r, statement) ? lower_test_result(r, statement, pipe)
                                             : lower(r, statement, pipe);
    }
    return value;
}

Var *lower_scoped(Resolver *r, const Node *node, Pipe pipe) {
    Node *only = node->kind == AST_GROUP ? node->operand : (Node *)node;
    Nodes statements = node->kind == AST_BLOCK ? node->items : just(&only);
    Scope scope = {0};
    begin_scope(r, &scope, statements);
    Var *value = lower_statements(r, statements, pipe);
    end_scope(r);
    return value;
}

Var *lower_body(Resolver *r, const Node *node, Pipe pipe) {
    return node->kind == AST_BLOCK ? lower_scoped(r, node, pipe) : lower(r, node, pipe);
}

// access.c: lowers variables with their accesses, methods, `??` and `.!`.
#include "resolve/resolver.h"

#include <string.h>

static Var *call_method(Resolver *r, Span span, const Method *method, Var *receiver, Vars args) {
    if (method->id == METHOD_empty && r->file->script->classic) {
        return EMIT(r, span, PRIM_NOT, EMIT(r, span, PRIM_TRUTHY, receiver));
    }
    Vars all = {0};
    VEC_PUSH(r->arena, all, receiver);
    VEC_EACH (arg, args) VEC_PUSH(r->arena, all, *arg);
    return emit_method(r, span, method->id, all);
}

static RillKinds receivers_of(const Resolver *r, const Method *method) {
    if (!method) return 0;
    return method->id == METHOD_empty && r->file->script->classic ? RILL_ANY : method->receivers;
}

// A name that may be a built-in method, and how to look for it otherwise.
typedef struct Member Member;
struct Member {
    const Node *node;
    Var *receiver;
    Vars args;
    Pipe pipe;
    bool lenient;
    const Instr *missing; // Left if there is no such member; or NULL to halt.
    Var *(*look_up)(Resolver *r, const Member *member, const Method *method);
};

// A built-in method hides a member of the same name.
static Var *method_or_member(Resolver *r, const Member *member) {
    Span span = member->node->span;
    const Method *method = find_method(member->node->name);
    RillKinds receivers = receivers_of(r, method), kinds = member->receiver->kinds;
    if (method) watch_hidden_key(r, member->node, method, member->receiver);
    if (!member->lenient && !member->missing)
        watch_foreign_member(r, member->node, member->receiver);
    if (!(kinds & receivers)) return member->look_up(r, member, method);
    if (!(kinds & ~receivers)) return call_method(r, span, method, member->receiver, member->args);

    Nest choice = begin_if(r, span, emit_is(r, span, member->receiver, receivers));
    begin_else(r, choice, call_method(r, span, method, member->receiver, member->args));
    return end_if(r, choice, member->look_up(r, member, method));
}

static Var *look_up_field(Resolver *r, const Member *member, const Method *method) {
    (void)method;
    return EMIT(r, member->node->span, PRIM_FIELD, member->receiver,
                text_constant(r, member->node->name), ambient_pipe(r, member->pipe),
                bool_constant(r, member->lenient));
}

static Var *lower_access(Resolver *r, const Node *access, Var *value, Pipe pipe, bool has_fallback,
                         bool is_tested) {
    Span span = access->span;
    switch (access->kind) {
    case AST_FIELD:
        if (strcmp(access->name, "params") == 0) {
            return EMIT(r, span, PRIM_PARAMS, value, bool_constant(r, has_fallback));
        }
        return method_or_member(r, &(Member){.node = access,
                                             .receiver = value,
                                             .pipe = pipe,
                                             .lenient = has_fallback || is_tested,
                                             .look_up = look_up_field});
    case AST_INDEX: {
        Var *index = lower(r, access->operand, pipe);
        return EMIT(r, span, PRIM_INDEX, value, index);
    }
    case AST_KEY: {
        Var *key = lower(r, access->operand, pipe);
        return EMIT(r, span, PRIM_KEY, value, key, ambient_pipe(r, pipe));
    }
    case AST_ALTERNATIVES: {
        Vars args = {0};
        VEC_PUSH(r->arena, args, value);
        VEC_PUSH(r->arena, args, ambient_pipe(r, pipe));
        VEC_EACH (key, access->items) VEC_PUSH(r->arena, args, lower(r, *key, pipe));
        return emit_prim(r, span, PRIM_ALTERNATIVES, args);
    }
    case AST_REFLECT:
        return EMIT(r, span, PRIM_REFLECT, value, text_constant(r, access->name),
                    bool_constant(r, has_fallback));
    default:
        return emit_mistake(r, span, RILL_R002, CATCHABLE, "a block cannot name a field",
                            "compute the key in parentheses, as in `.(key)`");
    }
}

static Var *lower_existence(Resolver *r, const Node *test, Var *value, Pipe pipe) {
    const Node *access = test->operand;
    if (access->kind != AST_FIELD && access->kind != AST_KEY) {
        return emit_mistake(r, test->span, RILL_R002, CATCHABLE, "`.?` tests only a key", NULL);
    }
    bool is_field = access->kind == AST_FIELD;
    Var *key = is_field ? text_constant(r, access->name) : lower(r, access->operand, pipe);
    Var *type = test->type ? lower_type(r, test->type, pipe) : unset_constant(r);
    return EMIT(r, test->span, PRIM_EXISTS, value, key, type,
                bool_constant(r, !is_field && access->flag));
}

static void leave_if_vacant(Resolver *r, Span span, Var *value, const Instr *missing) {
    emit_exit_if(r, span, EMIT(r, span, PRIM_VACANT, value), missing, unset_constant(r));
}

Var *lower_accesses(Resolver *r, const Node *node, Pipe pipe, const Instr *missing, bool as_stage) {
    const RillKinds hollow = RILL_IS(INVALID) | RILL_IS(NOTHING);
    Span span = node->span;
    Var *value = node->name ? read_variable(r, span, node->name) : read_pipe(r, span, pipe);
    bool is_tested = node->items.count && VEC_LAST(node->items)->kind == AST_EXISTS;
    VEC_EACH (item, node->items) {
        const Node *access = *item;
        if (access->kind == AST_EXISTS) return lower_existence(r, access, value, pipe);
        if (missing) {
            leave_if_vacant(r, span, value, missing);
        } else if (value->kinds & hollow) {
            EMIT(r, access->span, PRIM_REQUIRE_ACCESSIBLE, value);
        }
        value = lower_access(r, access, value, pipe, missing != NULL, is_tested);
    }
    if (!missing) return value;
    if (as_stage && !node->items.count) { // An empty dict is still something to dispatch on.
        emit_exit_if(r, span, emit_is(r, span, value, hollow), missing, unset_constant(r));
    } else {
        leave_if_vacant(r, span, value, missing);
    }
    return value;
}

Var *lower_variable(Resolver *r, const Node *node, Pipe pipe) {
    if (!node->fallback) return lower_accesses(r, node, pipe, NULL, false);
    Attempt attempt = begin_attempt(r, node->span);
    Var *value = lower_accesses(r, node, pipe, attempt.missing.instr, false);
    return end_attempt(r, attempt, value, node->fallback, pipe);
}

Attempt begin_attempt(Resolver *r, Span span) {
    Nest done = begin_block(r, span);
    return (Attempt){done, begin_block(r, span)};
}

Var *end_attempt(Resolver *r, Attempt attempt, Var *value, const Node *fallback, Pipe pipe) {
    emit_exit(r, fallback->span, attempt.done.instr, value);
    end_block(r, attempt.missing, unset_constant(r));
    Var *result = end_block(r, attempt.done, lower_body(r, fallback, pipe));
    result->kinds &= ~RILL_IS(UNSET);
    return result;
}

static Var *look_up_member(Resolver *r, const Member *member, const Method *method) {
    const Node *node = member->node;
    Var *name = text_constant(r, node->name);
    Vars args = {0};
    VEC_PUSH(r->arena, args, member->receiver);
    VEC_PUSH(r->arena, args, name);
    VEC_PUSH(r->arena, args, (node->flag ? implicit_pipe : ambient_pipe)(r, member->pipe));
    VEC_PUSH(r->arena, args, bool_constant(r, node->flag));
    VEC_EACH (arg, member->args) VEC_PUSH(r->arena, args, *arg);
    Var *found = emit_prim(r, node->span, PRIM_MEMBER, args);

    Nest choice = begin_if(r, node->span, emit_is(r, node->span, found, RILL_ANY));
    begin_else(r, choice, found);
    if (member->missing && !method) {
        Var *is_unknown = emit_is(r, node->span, member->receiver, RILL_ANY & ~RILL_IS(TYPE));
        emit_exit_if(r, node->span, is_unknown, member->missing, unset_constant(r));
    }
    Var *last_resort = method && method->lenient
                           ? call_method(r, node->span, method, member->receiver, member->args)
                           : EMIT(r, node->span, PRIM_HALT_MEMBER, member->receiver, name,
                                  number_constant(r, receivers_of(r, method)));
    last_resort->definition->is_mistake = !member->missing;
    Var *value = end_if(r, choice, last_resort);
    value->kinds = RILL_ANY;
    return value;
}

static Var *lower_method_leaving(Resolver *r, const Node *node, Pipe pipe, const Instr *missing) {
    Var *receiver = node->operand ? lower(r, node->operand, pipe) : read_pipe(r, node->span, pipe);
    Var *call = node->flag ? lower_module_call(r, node, receiver, node->name, pipe) : NULL;
    if (call) return call;
    Vars args = lower_arguments(r, node->items, pipe, !find_method(node->name));
    return method_or_member(
        r, &(Member){node, receiver, args, pipe, .missing = missing, .look_up = look_up_member});
}

Var *lower_method(Resolver *r, const Node *node, Pipe pipe) {
    return lower_method_leaving(r, node, pipe, NULL);
}

Var *lower_comparing_method(Resolver *r, const Node *node, Pipe pipe, Operands *operands) {
    Var *receiver = node->operand ? lower(r, node->operand, pipe) : read_pipe(r, node->span, pipe);
    Vars args = lower_arguments(r, node->items, pipe, false);
    *operands = (Operands){receiver, args.items[0]};
    return method_or_member(r, &(Member){node, receiver, args, pipe, .look_up = look_up_member});
}

static bool may_be_unknown(const Node *node) {
    return node->kind == AST_REFLECT || (node->kind == AST_METHOD && !find_method(node->name));
}

// Whether only the outermost node of the tree can be an unknown member.
static bool is_lone_member(const Node *node) {
    return node->kind == AST_METHOD && !node->items.count &&
           !any_node(node->operand, may_be_unknown);
}

// `??` stands in for an unknown member or annotation anywhere in its operand.
static Var *lower_forgiven(Resolver *r, const Node *node, Pipe pipe, const Instr *missing) {
    if (!any_node(node, may_be_unknown)) return lower(r, node, pipe);
    if (is_lone_member(node)) return lower_method_leaving(r, node, pipe, missing);
    Context outer = begin_thunk(r, node->span);
    Var *thunk = end_lambda(r, outer, lower_scoped(r, node, pipe));
    return EMIT(r, node->span, PRIM_GUARD, thunk, number_constant(r, 0),
                constant_of(r, RILL_ATOM, RILL_R007), constant_of(r, RILL_ATOM, RILL_R008));
}

Var *lower_fallback(Resolver *r, const Node *node, Pipe pipe) {
    Attempt attempt = begin_attempt(r, node->span);
    const Instr *missing = attempt.missing.instr;
    Var *value = lower_forgiven(r, node->operand, pipe, missing);
    Var *is_invalid = emit_is(r, node->span, value, RILL_IS(INVALID));
    emit_exit_if(r, node->span, is_invalid, missing, unset_constant(r));
    return end_attempt(r, attempt, value, node->fallback, pipe);
}

Var *lower_probe(Resolver *r, const Node *node, Pipe pipe) {
    Var *value = lower(r, node->operand, pipe);
    if (!node->name) return emit_is(r, node->span, value, RILL_IS(INVALID));
    return EMIT(r, node->span, PRIM_PROBE, value, text_constant(r, node->name));
}

// dispatch.c: lowers a stage that is a dict, a list or a variable.
#include "resolve/resolver.h"

// `prim` on the input and the target. With somewhere to go when nothing matches, it is lenient.
static Var *dispatch(Resolver *r, Span span, Prim prim, Var *target, Var *input,
                     const Instr *missing) {
    Var *found = EMIT(r, span, prim, target, input, bool_constant(r, missing != NULL));
    if (missing) {
        emit_exit_if(r, span, emit_is(r, span, found, RILL_IS(UNSET)), missing, unset_constant(r));
    } else {
        found->kinds = RILL_ANY;
    }
    return found;
}

static Var *matches_key(Resolver *r, const Node *key, Var *input) {
    if (key->kind == AST_VARIABLE || key->kind == AST_GROUP) {
        return emit_mistake(r, key->span, RILL_INVALID_INPUT, CATCHABLE,
                            "a dict written as a stage cannot have a computed key",
                            "capture the dict first, and pipe into the variable");
    }
    Var *candidates = lower_key(r, key, pipe_of(input));
    if (key->kind != AST_LIST) return EMIT(r, key->span, PRIM_SAME, input, candidates);
    return emit_method(r, key->span, METHOD_has, VARS(candidates, input));
}

// A key evaluates only the entry that it matches, but a list is a path and needs the whole dict.
// One sequence of code serves both, since entries may hold dispatches of their own.
static Var *lower_entries(Resolver *r, const Node *node, Var *input, const Instr *missing) {
    Pipe pipe = pipe_of(input);
    Nest done = begin_block(r, node->span);
    Var *is_path = emit_is(r, node->span, input, RILL_IS(LIST));
    Vars values = {0};
    VEC_EACH (item, node->items) {
        const Node *entry = *item;
        Nest test = begin_if(r, entry->span, is_path);
        begin_else(r, test, bool_constant(r, true));
        Nest wanted = begin_if(r, entry->span, end_if(r, test, matches_key(r, entry->left, input)));
        Var *value = lower(r, entry->right, pipe);
        // Only a path has any use for a block as a closure.
        Lambda *block = entry->right->kind == AST_BLOCK ? known_lambda(value) : NULL;
        if (block) block->is_used_in_place = block->is_cold = true;
        Nest matched = begin_if(r, entry->span, EMIT(r, entry->span, PRIM_NOT, is_path));
        emit_exit(r, entry->span, done.instr,
                  EMIT(r, entry->span, PRIM_DISPATCH_RESULT, value, input));
        end_when(r, matched);
        begin_else(r, wanted, value);
        VEC_PUSH(r->arena, values, end_if(r, wanted, unset_constant(r)));
    }

    Nest unmatched = begin_if(r, node->span, EMIT(r, node->span, PRIM_NOT, is_path));
    if (missing) {
        emit_exit(r, node->span, missing, unset_constant(r));
    } else {
        EMIT(r, node->span, PRIM_HALT_DISPATCH, input);
    }
    end_when(r, unmatched);

    Vars pairs = {0};
    for (size_t i = 0; i < values.count; i++) {
        VEC_PUSH(r->arena, pairs, lower_key(r, node->items.items[i]->left, pipe));
        VEC_PUSH(r->arena, pairs, values.items[i]);
    }
    Var *dict = emit_prim(r, node->span, PRIM_DICT, pairs);
    return end_block(r, done, dispatch(r, node->span, PRIM_PIPE_INTO, dict, input, missing));
}

static Var *lower_elements(Resolver *r, const Node *node, Var *input, const Instr *missing) {
    Var *list = lower(r, node, pipe_of(input));
    return dispatch(r, node->span, PRIM_DISPATCH_LIST, list, input, missing);
}

static Var *lower_target(Resolver *r, const Node *node, Var *input, const Instr *missing) {
    Var *target = lower_accesses(r, node, pipe_of(input), missing, true);
    return dispatch(r, node->span, PRIM_PIPE_INTO, target, input, missing);
}

// `-> $.a.b` reads fields of the input, and dispatches on nothing.
static Var *lower_own_fields(Resolver *r, const Node *node, Var *input) {
    Var *value = input;
    VEC_EACH (item, node->items) {
        const Node *access = *item;
        if (access->kind == AST_EXISTS) break;
        if (access->kind != AST_FIELD) {
            Severity severity = access->kind == AST_INDEX ? CATCHABLE : FATAL;
            return emit_mistake(r, access->span, RILL_R002, severity,
                                "a stage that starts with `$` can only name fields",
                                "put it in parentheses");
        }
        value =
            EMIT(r, access->span, PRIM_STAGE_FIELD, value, text_constant(r, access->name), input);
    }
    return value;
}

typedef Var *(*Lookup)(Resolver *r, const Node *node, Var *input, const Instr *missing);

static Var *with_fallback(Resolver *r, const Node *node, Var *input, Lookup look_up) {
    if (!node->fallback) return look_up(r, node, input, NULL);
    Attempt attempt = begin_attempt(r, node->span);
    Var *value = look_up(r, node, input, attempt.missing.instr);
    return end_attempt(r, attempt, value, node->fallback, pipe_of(input));
}

Var *lower_dict_dispatch(Resolver *r, const Node *node, Var *input) {
    return with_fallback(r, node, input, lower_entries);
}

Var *lower_list_dispatch(Resolver *r, const Node *node, Var *input) {
    return with_fallback(r, node, input, lower_elements);
}

Var *lower_variable_stage(Resolver *r, const Node *node, Var *input) {
    bool reads_input = !node->name && node->items.count && node->items.items[0]->kind != AST_EXISTS;
    return reads_input ? lower_own_fields(r, node, input)
                       : with_fallback(r, node, input, lower_target);
}

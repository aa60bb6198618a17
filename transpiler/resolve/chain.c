// chain.c: lowers `a -> b => $c -> …`, stage by stage.
#include "resolve/resolver.h"

static void lower_pattern(Resolver *r, const Node *pattern, Var *input);

static void lower_key_patterns(Resolver *r, const Node *pattern, Var *input) {
    VEC_EACH (item, pattern->items) {
        const Node *part = *item;
        if (part->kind == AST_ENTRY) {
            Var *key = lower(r, part->left, pipe_of(input));
            lower_capture(r, part->right, EMIT(r, part->span, PRIM_DESTRUCT_KEY, input, key));
        } else if (part->kind != AST_SKIP) {
            emit_mistake(r, part->span, RILL_R002, CATCHABLE, "this pattern has no key",
                         "take a dict apart with `key: $name`");
        }
    }
}

static void lower_list_patterns(Resolver *r, const Node *pattern, Var *input) {
    Var *count = number_constant(r, (double)pattern->items.count);
    EMIT(r, pattern->span, PRIM_DESTRUCT, input, count);
    for (size_t i = 0; i < pattern->items.count; i++) {
        const Node *part = pattern->items.items[i];
        if (part->kind == AST_SKIP) continue;
        Var *item = EMIT(r, part->span, PRIM_ITEM, input, number_constant(r, (double)i));
        lower_pattern(r, part->kind == AST_ENTRY ? part->right : part, item);
    }
}

// The first pattern that is no `_` decides between a dict and a list.
static bool takes_keys(const Node *pattern) {
    VEC_EACH (part, pattern->items) {
        if ((*part)->kind != AST_SKIP) return (*part)->kind == AST_ENTRY;
    }
    return false;
}

static void lower_pattern(Resolver *r, const Node *pattern, Var *input) {
    if (pattern->kind == AST_CAPTURE) {
        lower_capture(r, pattern, input);
    } else if (takes_keys(pattern)) {
        lower_key_patterns(r, pattern, input);
    } else {
        lower_list_patterns(r, pattern, input);
    }
}

static Var *lower_bound(Resolver *r, const Node *bound, Pipe pipe) {
    if (!bound) return unset_constant(r);
    Var *value = lower(r, bound, pipe);
    require_kind(r, bound->span, value, RILL_IS(NUMBER), RILL_R002, CATCHABLE, "a slice's bound");
    return value;
}

static Var *lower_slice(Resolver *r, const Node *node, Pipe pipe) {
    Var *start = lower_bound(r, node->left, pipe);
    Var *stop = lower_bound(r, node->right, pipe);
    Var *step = lower_bound(r, node->operand, pipe);
    return EMIT(r, node->span, PRIM_SLICE, pipe.value, start, stop, step);
}

static Var *lower_block_stage(Resolver *r, const Node *block, Pipe pipe) {
    r->at.scope->annotations = NULL; // The block is a closure too, and takes them.
    Returnable returnable;
    begin_returnable(r, &returnable, block->span);
    return end_returnable(r, &returnable, lower_scoped(r, block, pipe));
}

static Var *lower_stage(Resolver *r, const Node *stage, Var *input) {
    Pipe pipe = pipe_of(input);
    switch (stage->kind) {
    case AST_CALL: return lower_call(r, stage, pipe, true);
    case AST_PIPE_INVOKE:
        require_kind(r, stage->span, input, RILL_IS(CLOSURE), RILL_R002, CATCHABLE,
                     "what `$(…)` calls");
        return lower_invoke(r, stage, input, pipe);
    case AST_BLOCK: return lower_block_stage(r, stage, pipe);
    case AST_CLOSURE: {
        Var *closure = lower_closure(r, stage, pipe, BODY_IMMEDIATE);
        return EMIT(r, stage->span, PRIM_INVOKE_IMPLICIT, closure, input);
    }
    case AST_DICT: return lower_dict_dispatch(r, stage, input);
    case AST_LIST: return lower_list_dispatch(r, stage, input);
    case AST_VARIABLE: return lower_variable_stage(r, stage, input);
    case AST_DESTRUCT: lower_pattern(r, stage, input); return input;
    case AST_SLICE: return lower_slice(r, stage, pipe);
    case AST_TYPE: return lower_conversion(r, stage, input);
    case AST_LIMIT: {
        Var *limit = lower(r, stage->operand, pipe);
        return emit_builtin(r, stage->span, &builtins[BUILTIN_limit_annotation],
                            VARS(input, limit));
    }
    default: return lower(r, stage, pipe);
    }
}

// Records that one operator's result goes straight into the next, as in `-> fan(…) -> fold(…)`.
// passes/effects.c then decides whether the two may run element by element.
static void link_operators(const Var *input, const Var *output) {
    Instr *producer = input->definition, *consumer = output->definition;
    if (!producer || producer->kind != IR_BUILTIN || !consumer || consumer->kind != IR_BUILTIN)
        return;
    bool fits =
        producer->builtin->effects & RILL_DEFERS && consumer->builtin->effects & RILL_CONSUMES;
    if (fits && consumer->args.items[0] == input) producer->consumer = consumer;
}

bool ends_in_stage(const Block *block, const Var *value) {
    const Instr *last = block->instrs.count ? VEC_LAST(block->instrs) : NULL;
    return last && last->result == value && last->kind == IR_BUILTIN &&
           last->builtin->effects & RILL_DEFERS;
}

bool discard(Resolver *r, Var *value) {
    if (!ends_in_stage(r->at.block, value)) return false;
    Instr *producer = value->definition;
    producer->consumer = EMIT(r, producer->span, PRIM_DRAIN, value)->definition;
    return true;
}

static bool is_call(const Node *node) {
    return node->kind == AST_CALL || node->kind == AST_KEYWORD_CALL;
}

static bool stage_takes_null(const Node *stage) {
    const Builtin *builtin = stage->kind == AST_CALL ? find_builtin(stage->name) : NULL;
    if (builtin) return builtin_takes_null(builtin, 0);
    return stage->kind == AST_BLOCK || stage->kind == AST_CLOSURE || stage->kind == AST_VARIABLE ||
           stage->kind == AST_VARIABLE_CALL;
}

Var *lower_chain(Resolver *r, const Node *node, Pipe pipe) {
    const Node *previous = node->operand, *first = node->items.items[0];
    bool is_closure = previous->kind == AST_CLOSURE || previous->kind == AST_BLOCK;
    // In `|n| { … } => $f`, the closure is named `$f` in call stacks.
    if (is_closure && first->kind == AST_CAPTURE) r->next_name = first->name;

    Var *value = lower(r, previous, pipe);
    VEC_EACH (item, node->items) {
        const Node *stage = *item;
        if (stage->kind == AST_CAPTURE) {
            lower_capture(r, stage, value);
        } else if (stage->kind >= AST_BREAK && stage->kind <= AST_YIELD) {
            value = lower_jump(r, stage, value);
        } else {
            Var *input = value;
            require_argument(r, stage->span, stage_takes_null(stage), input);
            value = lower_stage(r, stage, input);
            if (is_call(previous) && is_call(stage)) link_operators(input, value);
        }
        previous = stage;
    }
    return value;
}

// call.c: lowers calls, and decides where the piped value goes.
#include "resolve/resolver.h"

#include <string.h>

static bool is_spread(const Node *node) { return node->kind == AST_SPREAD; }

// The index of the spread among the arguments, or their count.
static size_t find_spread(Nodes args) {
    size_t index = 0;
    while (index < args.count && !is_spread(args.items[index])) index++;
    return index;
}

// An invalid value halts where it is passed on. JSON's null is one, but it is also data, so it may
// go to whatever takes any value: a closure can then test it with `??` or `.!`.
void require_argument(Resolver *r, Span span, bool takes_null, Var *value) {
    if (!takes_null) {
        require_valid(r, span, value);
    } else if (value->kinds & RILL_IS(INVALID)) {
        EMIT(r, span, PRIM_REQUIRE_JSON, value);
    }
}

// `datetime` and `duration` check their own arguments, and would take a null for one left out.
bool builtin_takes_null(const Builtin *builtin, size_t index) {
    if (builtin->id == BUILTIN_datetime || builtin->id == BUILTIN_duration) return false;
    return index < builtin_max_args(builtin) && builtin_param(builtin, index)->kinds == RILL_ANY &&
           !builtin_runs_argument(builtin, index);
}

Vars lower_arguments(Resolver *r, Nodes args, Pipe pipe, bool takes_null) {
    Vars values = {0};
    VEC_EACH (arg, args) {
        VEC_PUSH(r->arena, values, lower(r, *arg, pipe));
        require_argument(r, (*arg)->span, takes_null, VEC_LAST(values));
    }
    return values;
}

static Var *lower_spread_call(Resolver *r, const Node *node, Var *callee, Pipe pipe) {
    Vars args = {0};
    VEC_PUSH(r->arena, args, callee);
    VEC_PUSH(r->arena, args, ambient_pipe(r, pipe));
    VEC_PUSH(r->arena, args, number_constant(r, (double)find_spread(node->items)));
    VEC_EACH (arg, node->items) {
        VEC_PUSH(r->arena, args, lower(r, is_spread(*arg) ? (*arg)->operand : *arg, pipe));
    }
    Var *result = emit_prim(r, node->span, PRIM_INVOKE_SPREAD, args);
    if (is_prim(callee->definition, PRIM_NATIVE))
        result->kinds = callee->definition->builtin->result;
    return result;
}

// A call with the written arguments, after `first` if there is one.
static Var *invoke_with(Resolver *r, const Node *node, Var *callee, Var *first, Pipe pipe) {
    if (find_spread(node->items) < node->items.count)
        return lower_spread_call(r, node, callee, pipe);
    Vars args = {0};
    VEC_PUSH(r->arena, args, callee);
    VEC_PUSH(r->arena, args, ambient_pipe(r, pipe));
    if (first) VEC_PUSH(r->arena, args, first);
    Vars written = lower_arguments(r, node->items, pipe, true);
    VEC_EACH (arg, written) VEC_PUSH(r->arena, args, *arg);
    return emit_prim(r, node->span, PRIM_INVOKE, args);
}

Var *lower_invoke(Resolver *r, const Node *node, Var *callee, Pipe pipe) {
    return invoke_with(r, node, callee, NULL, pipe);
}

// The same, but a call without arguments receives `$`.
static Var *invoke_implicitly(Resolver *r, const Node *node, Var *callee, Var *first, Pipe pipe) {
    if (node->items.count) return invoke_with(r, node, callee, first, pipe);
    return EMIT(r, node->span, PRIM_INVOKE_IMPLICIT, callee, implicit_pipe(r, pipe));
}

static Var *halt_on_arity(Resolver *r, Span span, const Builtin *builtin, size_t count) {
    bool too_few = count < builtin_min_args(builtin);
    const char *message =
        arena_printf(r->arena, "too %s arguments to `%s`", too_few ? "few" : "many", builtin->name);
    const char *help = arena_printf(
        r->arena, "call it as `%s`; a piped value comes first, unless an argument has a `$`",
        builtin_usage(r->arena, builtin));
    return emit_mistake(r, span, too_few ? RILL_R044 : RILL_R045, FATAL, message, help);
}

// One list and one parameter make it a `seq`, which joins the loop of its chain.
static bool is_plain_mapeach(const Builtin *builtin, Vars args) {
    if (builtin->id != BUILTIN_mapeach || args.count != 2) return false;
    const Instr *body = args.items[1]->definition;
    return body && body->kind == IR_CLOSURE && body->lambda->params.count == 1;
}

static bool is_stage(const Var *value) {
    const Instr *producer = value->definition;
    return producer && producer->kind == IR_BUILTIN && producer->builtin->effects & RILL_DEFERS;
}

Var *emit_builtin(Resolver *r, Span span, const Builtin *builtin, Vars args) {
    if (args.count > builtin_max_args(builtin)) return halt_on_arity(r, span, builtin, args.count);
    for (size_t i = 0; i < args.count; i++) {
        const RillParam *param = builtin_param(builtin, i);
        if (param->kinds == RILL_ANY) continue;
        const char *what = arena_printf(r->arena, "`%s` of `%s`", param->name, builtin->name);
        require_kind(r, span, args.items[i], param->kinds, RILL_R001, FATAL, what);
    }
    if (args.count < builtin_min_args(builtin)) return halt_on_arity(r, span, builtin, args.count);
    if (is_plain_mapeach(builtin, args)) builtin = &builtins[BUILTIN_seq];
    Instr *call = emit_instr(r, IR_BUILTIN, span, builtin->result, args);
    call->builtin = builtin;
    return call->result;
}

static BodyUse body_use(const Builtin *builtin, size_t index) {
    if (strcmp(builtin_param(builtin, index)->name, "key") == 0) return BODY_OPERATOR;
    switch (builtin->id) {
    case BUILTIN_seq:
    case BUILTIN_mapeach:
    case BUILTIN_keyword_each: return BODY_COLLECTING;
    case BUILTIN_fold:
    case BUILTIN_col_fold_by:
    case BUILTIN_keyword_fold: return BODY_ACCUMULATING;
    case BUILTIN_acc: return BODY_SCANNING;
    default: return BODY_OPERATOR;
    }
}

static Var *lower_builtin_argument(Resolver *r, const Builtin *builtin, size_t index,
                                   const Node *arg, Pipe pipe) {
    if (builtin_runs_argument(builtin, index)) {
        if (arg->kind == AST_BLOCK || arg->kind == AST_CLOSURE) {
            return lower_closure(r, arg, pipe, body_use(builtin, index));
        }
        // As in `seq(log)`, where a bare name would otherwise be called with `$` at once.
        if (arg->kind == AST_CALL && !arg->flag) pipe.implicit = false;
    }
    Var *value = lower(r, arg, pipe);
    require_argument(r, arg->span, builtin_takes_null(builtin, index), value);
    return value;
}

// Reading a member may run a closure, which is handed `$`. In `-> fan(…) -> take($config.size)`
// that would be a second use of the list from `fan`, which would then have to be built. So after an
// operator, an argument uses `$` only where it writes it.
static Pipe argument_pipe(const Builtin *builtin, Pipe pipe) {
    if (is_stage(pipe.value) && builtin->effects & RILL_CONSUMES) pipe.ambient = false;
    return pipe;
}

// `io::write_lines(path, a -> b)` becomes `a -> b -> io::write_lines(path)`, so that the items
// stream into the file and need never be a list.
static Var *write_chain(Resolver *r, Span span, Var *path, Var *items) {
    Var *count = emit_builtin(r, span, &builtins[BUILTIN_io_write_lines], VARS(items, path));
    items->definition->consumer = count->definition;
    return count;
}

static Var *call_builtin(Resolver *r, const Node *node, const Builtin *builtin, Var *first,
                         Pipe pipe) {
    bool takes_dollar = builtin->id == BUILTIN_chain || builtin->id == BUILTIN_iterate;
    if (takes_dollar && !first && node->items.count == 1 && pipe.implicit) {
        first = read_pipe(r, node->span, pipe);
    }
    Vars args = {0};
    if (first && builtin_max_args(builtin)) {
        VEC_PUSH(r->arena, args, first);
        pipe = argument_pipe(builtin, pipe);
    }
    VEC_EACH (arg, node->items) {
        VEC_PUSH(r->arena, args, lower_builtin_argument(r, builtin, args.count, *arg, pipe));
    }
    // A list that was captured is not touched: its stages have to run where they stand.
    bool writes_chain =
        builtin->id == BUILTIN_io_write_lines && args.count == 2 && is_stage(args.items[1]) &&
        (VEC_LAST(node->items)->kind != AST_VARIABLE || !VEC_LAST(node->items)->name);
    if (writes_chain) return write_chain(r, node->span, args.items[0], args.items[1]);
    return emit_builtin(r, node->span, builtin, args);
}

// Without a `$` to call it with, a bare name is the function itself.
static Var *call_without_dollar(Resolver *r, const Node *node, const Builtin *builtin) {
    bool is_bare = node->kind == AST_CALL && !node->flag;
    if (is_bare) return emit_native(r, node->span, builtin);
    return emit_builtin(r, node->span, builtin, (Vars){0});
}

static Var *lower_builtin_call(Resolver *r, const Node *node, const Builtin *builtin, Var *first,
                               Pipe pipe) {
    require_permission(r, node->span, builtin);
    if (find_spread(node->items) < node->items.count) {
        return lower_spread_call(r, node, emit_native(r, node->span, builtin), pipe);
    }
    if (node->items.count) return call_builtin(r, node, builtin, first, pipe);
    if (!pipe.implicit) return call_without_dollar(r, node, builtin);
    if (!(pipe.value->kinds & RILL_IS(UNSET)))
        return call_builtin(r, node, builtin, pipe.value, pipe);

    // Only at run time is it known whether there is a `$` to pass, as in `|| { log() }`.
    Nest choice = begin_if(r, node->span, emit_is(r, node->span, pipe.value, RILL_ANY));
    Var *with_dollar = call_builtin(r, node, builtin, pipe.value, pipe);
    begin_else(r, choice, with_dollar);
    Var *without = call_without_dollar(r, node, builtin);
    without->definition->is_mistake = false; // A closure may always be called with a `$`.
    return end_if(r, choice, without);
}

static Var *halt_on_unknown_function(Resolver *r, const Node *node) {
    const char *help = suggest_function(r->arena, node->name).help;
    const char *message = arena_printf(r->arena, "there is no function `%s`", node->name);
    Span name = {node->span.source, node->span.start, node->span.start + strlen(node->name)};
    return emit_mistake(r, name, RILL_R006, CATCHABLE, message, help);
}

Var *lower_call(Resolver *r, const Node *node, Pipe pipe, bool as_stage) {
    Var *first = as_stage && !places_dollar(node->items) ? pipe.value : NULL;
    const Builtin *builtin = visible_builtin(r, node->name);
    if (builtin) return lower_builtin_call(r, node, builtin, first, pipe);

    Var *function = extension_function(r, node->span, node->name);
    ((Node *)node)->is_foreign = strstr(node->name, "::") != NULL;
    if (!function) return halt_on_unknown_function(r, node);
    if (!node->flag && !pipe.implicit) return function;
    return invoke_implicitly(r, node, function, first, pipe);
}

Var *lower_module_call(Resolver *r, const Node *node, Var *module, const char *name, Pipe pipe) {
    check_mount_member(r, node->span, module, name);
    if (means_mounted_keys(r, node, name)) {
        Var *function = EMIT(r, node->span, PRIM_CALLEE_FIELD, module, text_constant(r, name));
        return lower_invoke(r, node, function, pipe);
    }
    const Builtin *builtin = module_member(r, module, name);
    return builtin ? lower_builtin_call(r, node, builtin, NULL, pipe) : NULL;
}

Var *lower_variable_call(Resolver *r, const Node *node, Pipe pipe) {
    Var *callee = read_variable(r, node->span, node->name);
    if (node->path.count == 1) {
        Var *call = lower_module_call(r, node, callee, node->path.items[0]->name, pipe);
        if (call) return call;
    }
    VEC_EACH (field, node->path) {
        Var *name = text_constant(r, (*field)->name);
        callee = EMIT(r, (*field)->span, PRIM_CALLEE_FIELD, callee, name);
    }
    return invoke_implicitly(r, node, callee, NULL, pipe);
}

// With a block as its body, `each` or `fold` is just today's operator. Any other body may hold the
// accumulator in a parameter, as in `each |x, sum = 0| …`, which the runtime has to sort out.
static BuiltinId keyword_operator(const Node *node) {
    if (strcmp(node->name, "map") == 0) return BUILTIN_fan;
    if (strcmp(node->name, "filter") == 0) return BUILTIN_filter;
    bool is_block = node->body->kind == AST_BLOCK;
    if (strcmp(node->name, "fold") == 0) {
        return is_block && node->operand ? BUILTIN_fold : BUILTIN_keyword_fold;
    }
    if (!is_block) return BUILTIN_keyword_each;
    return node->operand ? BUILTIN_acc : BUILTIN_seq;
}

Var *lower_keyword_call(Resolver *r, const Node *node, Pipe pipe) {
    const Builtin *builtin = &builtins[keyword_operator(node)];
    bool init_is_last = builtin->id == BUILTIN_keyword_each || builtin->id == BUILTIN_keyword_fold;
    Vars args = {0};
    VEC_PUSH(r->arena, args, read_pipe(r, node->span, pipe));
    pipe = argument_pipe(builtin, pipe);
    Var *init = node->operand ? lower(r, node->operand, pipe) : NULL;
    if (init && !init_is_last) VEC_PUSH(r->arena, args, init);
    VEC_PUSH(r->arena, args, lower_builtin_argument(r, builtin, args.count, node->body, pipe));
    if (init && init_is_last) VEC_PUSH(r->arena, args, init);

    Var *result = emit_builtin(r, node->span, builtin, args);
    result->definition->hints |= RILL_HINT_KEYWORD;
    return result;
}

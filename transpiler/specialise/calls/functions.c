#include "specialise/calls/functions.h"

#include "specialise/control/slots.h"

// Past these a lambda gets one more version, which takes anything. Most instances are made for
// attempts that are thrown away, so they cost fuel but no C.
enum { MAX_INSTANCES = 40, MAX_ENTRIES = 4 };

// A recursive instance is like a loop: its own calls may pass or return wider types than it was
// written for, and it is then written again. `$f($n - 1)` turns a natural number into an integer.
typedef struct Instance {
    Function *function;
    const Closure *closure;
    bool may_run_early, runs_often; // As in Frame.
    struct Consumer *consumer;      // That of the stream which it may yield to; or NULL.
    size_t rehearsals;              // As in Frame, if it has a consumer.
    const Type **requested;         // The types of its inputs at its first call.
    Settling *inputs, result;
    bool is_open; // It is still being written.
    bool is_void; // It calls an instance that has been written again since.
    Tally tally;
} Instance;

static size_t input_count(const Lambda *lambda) { return INPUT_FIRST_PARAM + lambda->params.count; }

Value *walk_lambda(Specialiser *sp, const Closure *closure, Values inputs) {
    const Lambda *lambda = closure->lambda;
    size_t trail_length = sp->trail.count;
    bind_captures(sp, closure, inputs.items[INPUT_SELF]);
    bind_var(sp, lambda->self, inputs.items[INPUT_SELF]);
    bind_var(sp, lambda->pipe, inputs.items[INPUT_PIPE]);
    bind_var(sp, lambda->accumulator, inputs.items[INPUT_ACCUMULATOR]);
    for (size_t i = 0; i < lambda->params.count; i++) {
        bind_var(sp, lambda->params.items[i].argument, inputs.items[INPUT_FIRST_PARAM + i]);
    }
    Value *result = walk_block(sp, &lambda->body);
    unbind_to(sp, trail_length);
    return result;
}

static void begin_function(Specialiser *sp, Function *function) {
    function->body = (Code){0};
    function->is_optimised = sp->optimise;
    sp->at = (Frame){.function = function,
                     .code = &function->body,
                     .site = {function->lambda->span, function->lambda->name, NULL, function},
                     .is_reachable = true,
                     .copies = 1,
                     .settled = ARENA_NEW(sp->arena, Map)};
}

// A new local for each part of a value of that type.
static Values locals_for(Specialiser *sp, const Type *type) {
    Values locals = {0};
    Parts parts = parts_of_type(sp, type);
    VEC_EACH (part, parts) {
        VEC_PUSH(sp->arena, locals, local_value(sp, part->type, type_rep(part->type)));
        VEC_LAST(locals)->local->name = part->name;
    }
    return locals;
}

static void set_result_type(Specialiser *sp, Function *function, const Type *type) {
    function->results = operands_of(sp, locals_for(sp, type));
}

// Instances

static Values receive_inputs(Specialiser *sp, const Instance *instance) {
    Values inputs = {0}, all_parts = {0};
    for (size_t i = 0; i < input_count(instance->closure->lambda); i++) {
        Values parts = locals_for(sp, instance->inputs[i].type);
        VEC_EACH (part, parts) VEC_PUSH(sp->arena, all_parts, checked(sp, *part));
        VEC_PUSH(sp->arena, inputs, put_together(sp, parts, instance->inputs[i].type));
        instance->inputs[i].has_widened = false;
    }
    instance->function->inputs = operands_of(sp, all_parts);
    return inputs;
}

// Whether the types that it was written for have held.
static bool attempt_instance(Specialiser *sp, Instance *instance) {
    Function *function = instance->function;
    begin_function(sp, function);
    sp->at.may_run_early = instance->may_run_early;
    sp->at.runs_often = instance->runs_often;
    sp->at.consumer = instance->consumer;
    sp->at.is_relayed = instance->consumer && function->lambda->makes_stream;
    sp->at.rehearsals = instance->rehearsals;
    set_result_type(sp, function, instance->result.type);
    Values inputs = receive_inputs(sp, instance);
    sp->at.self = inputs.items[INPUT_SELF];
    Value *returned = walk_lambda(sp, instance->closure, inputs);
    const Type *type = sp->at.is_reachable ? returned->type : &type_never;

    instance->result.has_widened = false;
    if (function->is_recursive) {
        settle_type(sp, &instance->result, type_generalise(sp->arena, type));
    } else {
        instance->result.type = type;
        set_result_type(sp, function, type);
    }
    write_return(sp, take_apart(sp, returned, instance->result.type));
    instance->tally = sp->at.tally;
    bool has_widened = instance->result.has_widened;
    for (size_t i = 0; i < inputs.count; i++) has_widened |= instance->inputs[i].has_widened;
    return !has_widened;
}

static void write_instance(Specialiser *sp, Instance *instance) {
    const Frame outer = sp->at;
    size_t earlier_instances = sp->instances.count;
    instance->is_open = true;
    while (!attempt_instance(sp, instance)) {
        while (sp->instances.count > earlier_instances) VEC_POP(sp->instances)->is_void = true;
    }
    instance->is_open = false;
    sp->at = outer;
}

static bool runs_often(const Specialiser *sp, const Lambda *lambda) {
    return sp->at.loops || sp->at.runs_often || lambda->is_recursive;
}

// The consumer's stages are written into the instance, which then serves no other loop.
static struct Consumer *consumer_for(const Specialiser *sp, const Lambda *lambda) {
    bool may_yield = lambda->makes_stream ? sp->at.is_relaying : lambda->effects & EFFECT_ACTS;
    return may_yield ? sp->at.consumer : NULL;
}

static bool covers(Specialiser *sp, const Type *wide, const Type *narrow) {
    return type_same(type_join(sp->arena, wide, narrow), wide);
}

// An open instance serves any call of its closure, since its inputs can still be widened.
static bool serves(Specialiser *sp, const Instance *instance, const Closure *closure,
                   const Type **types) {
    if (instance->closure != closure || instance->may_run_early != sp->at.may_run_early)
        return false;
    if (instance->consumer != consumer_for(sp, closure->lambda)) return false;
    if (instance->is_open) return true;
    if (instance->consumer && instance->rehearsals != sp->at.rehearsals) return false;
    if (instance->runs_often != runs_often(sp, closure->lambda)) return false;
    for (size_t i = 0; i < input_count(closure->lambda); i++) {
        bool fits =
            type_same(instance->requested[i], types[i]) ||
            (instance->function->is_recursive && covers(sp, instance->inputs[i].type, types[i]));
        if (!fits) return false;
    }
    return true;
}

static Instance *find_instance(Specialiser *sp, const Closure *closure, const Type **types) {
    LambdaState *state = &sp->lambdas[closure->lambda->id];
    while (state->instances.count && VEC_LAST(state->instances)->is_void) state->instances.count--;
    VEC_EACH (instance, state->instances) {
        if (serves(sp, *instance, closure, types)) return *instance;
    }
    return NULL;
}

static Instance *new_instance(Specialiser *sp, const Closure *closure, const Type **types) {
    const Lambda *lambda = closure->lambda;
    Instance *instance = ARENA_NEW(sp->arena, Instance);
    *instance = (Instance){.function = new_function(sp->arena, sp->unit, FUNCTION_DIRECT, lambda),
                           .closure = closure,
                           .may_run_early = sp->at.may_run_early,
                           .runs_often = runs_often(sp, lambda),
                           .consumer = consumer_for(sp, lambda),
                           .rehearsals = consumer_for(sp, lambda) ? sp->at.rehearsals : 0,
                           .requested = types,
                           .inputs = ARENA_ARRAY(sp->arena, Settling, input_count(lambda)),
                           .result = {.type = sp->fuel > 0 ? &type_never : &type_any}};
    for (size_t i = 0; i < input_count(lambda); i++) instance->inputs[i].type = types[i];
    VEC_PUSH(sp->arena, sp->lambdas[lambda->id].instances, instance);
    VEC_PUSH(sp->arena, sp->instances, instance);
    write_instance(sp, instance);
    return instance;
}

// A closure that makes another of its kind and calls that would open instances without end.
static bool is_nested_in_itself(const LambdaState *state) {
    enum { MAX_OPEN = 2 };
    size_t open = 0;
    VEC_EACH (instance, state->instances) open += (*instance)->is_open;
    return open >= MAX_OPEN;
}

static Instance *instance_for(Specialiser *sp, const Closure *closure, const Type **types) {
    Instance *instance = find_instance(sp, closure, types);
    if (instance) return instance;
    const Lambda *lambda = closure->lambda;
    const LambdaState *state = &sp->lambdas[lambda->id];
    if (state->instances.count >= MAX_INSTANCES || sp->fuel <= 0 || is_nested_in_itself(state)) {
        closure = generic_closure(sp, lambda);
        for (size_t i = 0; i < input_count(lambda); i++) types[i] = &type_any_or_unset;
        instance = find_instance(sp, closure, types);
    }
    return instance ? instance : new_instance(sp, closure, types);
}

Value *call_instance(Specialiser *sp, const Closure *closure, Values inputs) {
    const Type **types = ARENA_ARRAY(sp->arena, const Type *, inputs.count);
    for (size_t i = 0; i < inputs.count; i++)
        types[i] = type_generalise(sp->arena, inputs.items[i]->type);
    Instance *instance = instance_for(sp, closure, types);
    Function *function = instance->function;
    function->is_recursive |= instance->is_open;

    Values operands = {0};
    for (size_t i = 0; i < inputs.count; i++) {
        if (instance->is_open) settle_type(sp, &instance->inputs[i], types[i]);
        Values parts = take_apart(sp, inputs.items[i], instance->inputs[i].type);
        VEC_EACH (part, parts) VEC_PUSH(sp->arena, operands, *part);
    }
    // Any recursion may fill the stack.
    Tally tally = instance->tally;
    if (function->is_recursive) tally.observable = tally.lengthy = 1;
    if (instance->is_open) tally.effects = instance->consumer ? 0 : closure->lambda->effects;
    if (instance->consumer && !instance->is_open) sp->at.tally.yields += tally.yields;
    Values results = write_call(sp, function, tally, operands);
    if (!instance->result.type->kinds) write_unreachable(sp);
    return put_together(sp, results, instance->result.type);
}

// Entries

static Values read_call(Specialiser *sp, const Closure *closure) {
    const Lambda *lambda = closure->lambda;
    const Type *maybe = &type_any_or_unset;
    Values inputs = {0};
    VEC_PUSH(sp->arena, inputs, write_prim(sp, PRIM_ENTRY_SELF, NULL, NO_VALUES));
    bool has_pipe = !lambda->params.count || (lambda->escapes && !closure->argument);
    VEC_PUSH(sp->arena, inputs,
             has_pipe ? write_prim(sp, PRIM_ENTRY_PIPE, maybe, NO_VALUES) : unset_value(sp));
    VEC_PUSH(sp->arena, inputs, write_prim(sp, PRIM_ENTRY_ACCUMULATOR, maybe, NO_VALUES));
    for (size_t i = 0; i < lambda->params.count; i++) {
        const Type *type = i == 0 && closure->argument ? closure->argument : maybe;
        VEC_PUSH(sp->arena, inputs,
                 WRITE_AS(sp, type, PRIM_ENTRY_ARGUMENT, number_value(sp, (double)i)));
    }
    return inputs;
}

Function *write_entry(void *context, const Stmt *made) {
    Specialiser *sp = context;
    Closure *closure = made->op.closure;
    const Lambda *lambda = closure->lambda;
    if (!lambda->escapes && !closure->is_handed_over && !sp->lambdas[lambda->id].is_handed_over)
        return NULL;
    if (closure->shares_entry || sp->lambdas[lambda->id].entries++ >= MAX_ENTRIES)
        closure = generic_closure(sp, lambda);
    if (closure->entry) return closure->entry;

    Function *entry = closure->entry = new_function(sp->arena, sp->unit, FUNCTION_ENTRY, lambda);
    set_result_type(sp, entry, &type_any);
    bool optimise = sp->optimise;
    sp->optimise &= !lambda->is_cold;
    begin_function(sp, entry);
    sp->at.may_run_early = !closure->finds_cells_set;
    sp->at.runs_often = closure->argument != NULL;
    write_return(sp, VALUES(walk_lambda(sp, closure, read_call(sp, closure))));
    sp->optimise = optimise;
    return entry;
}

Function *write_main(Specialiser *sp) {
    const Lambda *lambda = sp->program->main;
    Function *main = new_function(sp->arena, sp->unit, FUNCTION_MAIN, lambda);
    Value *arguments = local_value(sp, type_list(sp->arena, &type_string), REP_VALUE);
    main->inputs = operands_of(sp, VALUES(arguments));
    begin_function(sp, main);
    bind_var(sp, lambda->params.items[0].argument, arguments);
    walk_block(sp, &lambda->body);
    return main;
}

// functions.c: writes the C functions: the script, the entries of closures, and the instances.
//
// The result type of a recursive instance starts as "never", and the instance is written again for
// as long as what it returns does not fit the guess.
#include "specialise/specialiser.h"

// Past these a lambda gets one more version, which takes anything.
enum { MAX_INSTANCES = 8, MAX_ENTRIES = 4 };
// Both are counted in instructions walked, and keep a build linear in the size of the script.
enum { BASE_FUEL = 200000, FUEL_PER_INSTRUCTION = 30 };
enum { BASE_GROWTH = 6000, GROWTH_PER_INSTRUCTION = 2 };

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

static Frame begin_function(Specialiser *sp, Function *function, bool may_run_early) {
    Frame outer = sp->at;
    function->body = (Code){0};
    sp->at = (Frame){.function = function,
                     .code = &function->body,
                     .is_reachable = true,
                     .may_run_early = may_run_early,
                     .site = {function->lambda->span, function->lambda->name, NULL}};
    return outer;
}

static const Type *write_return(Specialiser *sp, Value *result) {
    write_stmt(sp, STMT_RETURN, VALUES(result));
    return sp->at.is_reachable ? result->type : &type_never;
}

static void void_instances_from(Specialiser *sp, size_t first) {
    while (sp->instances.count > first) VEC_POP(sp->instances)->is_void = true;
}

static void write_instance(Specialiser *sp, Instance *instance) {
    Function *function = &instance->function;
    size_t earlier_instances = sp->instances.count;
    Carried result = {.type = sp->fuel > 0 ? &type_never : &type_any};
    instance->is_open = true;
    for (;;) {
        function->result = result.type;
        Frame outer = begin_function(sp, function, instance->may_run_early);
        const Type *returned =
            write_return(sp, walk_lambda(sp, instance->closure, function->inputs));
        instance->tally = sp->at.tally;
        sp->at = outer;
        if (!function->is_recursive) {
            function->result = returned;
            break;
        }
        result.has_widened = false;
        carry_allow(sp, &result, type_generalise(sp->arena, returned));
        if (!result.has_widened) break;
        void_instances_from(sp, earlier_instances);
    }
    instance->is_open = false;
}

static bool fits(const Instance *instance, const Closure *closure, const Type **types, bool early) {
    if (instance->closure != closure || instance->may_run_early != early) return false;
    const Values *inputs = &instance->function.inputs;
    for (size_t i = 0; i < inputs->count; i++) {
        if (!type_same(inputs->items[i]->type, types[i])) return false;
    }
    return true;
}

static Instance *find_instance(Specialiser *sp, const Closure *closure, const Type **types) {
    LambdaState *state = &sp->lambdas[closure->lambda->id];
    while (state->instances.count && VEC_LAST(state->instances)->is_void) state->instances.count--;
    VEC_EACH (instance, state->instances) {
        if (fits(*instance, closure, types, sp->at.may_run_early)) return *instance;
    }
    return NULL;
}

static Instance *new_instance(Specialiser *sp, const Closure *closure, const Type **types) {
    const Lambda *lambda = closure->lambda;
    Instance *instance = ARENA_NEW(sp->arena, Instance);
    instance->closure = closure;
    instance->may_run_early = sp->at.may_run_early;
    instance->function = (Function){.kind = FUNCTION_DIRECT, .lambda = lambda};
    for (size_t i = 0; i < INPUT_FIRST_PARAM + lambda->params.count; i++) {
        bool is_absent = types[i]->kinds == RILL_IS(UNSET);
        VEC_PUSH(sp->arena, instance->function.inputs,
                 is_absent ? unset_value(sp) : local_value(sp, types[i], type_rep(types[i])));
    }
    VEC_PUSH(sp->arena, sp->lambdas[lambda->id].instances, instance);
    VEC_PUSH(sp->arena, sp->instances, instance);
    write_instance(sp, instance);
    return instance;
}

// A recursive lambda takes as an integer what every call so far has shown to be a natural number.
static const Type *input_type(Specialiser *sp, const Lambda *lambda, size_t index,
                              const Type *given) {
    LambdaState *state = &sp->lambdas[lambda->id];
    if (lambda->is_recursive && index < 64 && state->instances.count < MAX_INSTANCES / 2) {
        state->unnatural |= (uint64_t)!type_is_natural(given) << index;
        if (!(state->unnatural >> index & 1)) return type_stretch(sp->arena, given);
    }
    return type_generalise(sp->arena, given);
}

static bool takes_outdated_integer(const Specialiser *sp, const Instance *instance) {
    const Values *inputs = &instance->function.inputs;
    uint64_t unnatural = sp->lambdas[instance->closure->lambda->id].unnatural;
    for (size_t i = 0; unnatural; i++, unnatural >>= 1) {
        if (unnatural & 1 && type_is_integer(inputs->items[i]->type)) return true;
    }
    return false;
}

static Instance *instance_for(Specialiser *sp, const Closure *closure, Values inputs) {
    const Lambda *lambda = closure->lambda;
    const Type **types = ARENA_ARRAY(sp->arena, const Type *, inputs.count);
    for (size_t i = 0; i < inputs.count; i++)
        types[i] = input_type(sp, lambda, i, inputs.items[i]->type);
    Instance *instance = find_instance(sp, closure, types);
    if (instance) return instance;
    if (sp->lambdas[lambda->id].instances.count >= MAX_INSTANCES || sp->fuel <= 0) {
        closure = generic_closure(sp, lambda);
        for (size_t i = 0; i < inputs.count; i++) types[i] = &type_any_or_unset;
        instance = find_instance(sp, closure, types);
    }
    if (instance) return instance;

    // One whose own calls go to another version would only be a copy of that.
    size_t earlier_instances = sp->instances.count;
    instance = new_instance(sp, closure, types);
    if (!takes_outdated_integer(sp, instance)) return instance;
    void_instances_from(sp, earlier_instances);
    return instance_for(sp, closure, inputs);
}

Value *call_instance(Specialiser *sp, const Closure *closure, Values inputs) {
    Instance *instance = instance_for(sp, closure, inputs);
    Function *function = &instance->function;
    function->is_recursive |= instance->is_open;
    Value *result = write_prim(sp, PRIM_CALL, function->result, inputs);
    result->local->rep = type_rep(function->result);
    sp->last->callee = function;
    sp->at.tally.lengthy += function->is_recursive || instance->tally.lengthy;
    if (!function->is_recursive && !instance->tally.observable) {
        sp->last->is_observable = false;
        sp->at.tally.observable--;
    }
    return result;
}

static Values read_call(Specialiser *sp, const Closure *closure) {
    const Lambda *lambda = closure->lambda;
    const Type *maybe = &type_any_or_unset;
    Values inputs = {0};
    VEC_PUSH(sp->arena, inputs, write_prim(sp, PRIM_ENTRY_SELF, NULL, (Values){0}));
    bool has_pipe = !lambda->params.count || (lambda->escapes && !closure->argument);
    VEC_PUSH(sp->arena, inputs,
             has_pipe ? write_prim(sp, PRIM_ENTRY_PIPE, maybe, (Values){0}) : unset_value(sp));
    VEC_PUSH(sp->arena, inputs, write_prim(sp, PRIM_ENTRY_ACCUMULATOR, maybe, (Values){0}));
    for (size_t i = 0; i < lambda->params.count; i++) {
        const Type *type = i == 0 && closure->argument ? closure->argument : maybe;
        VEC_PUSH(sp->arena, inputs,
                 WRITE_AS(sp, type, PRIM_ENTRY_ARGUMENT, number_value(sp, (double)i)));
    }
    return inputs;
}

static Function *entry_of(void *context, const Stmt *made) {
    Specialiser *sp = context;
    Closure *closure = made->closure;
    const Lambda *lambda = closure->lambda;
    if (!lambda->escapes && !sp->lambdas[lambda->id].is_handed_over) return NULL;
    if (sp->lambdas[lambda->id].entries++ >= MAX_ENTRIES) closure = generic_closure(sp, lambda);
    if (closure->entry) return closure->entry;

    closure->entry = ARENA_NEW(sp->arena, Function);
    *closure->entry = (Function){.kind = FUNCTION_ENTRY, .lambda = lambda, .result = &type_any};
    begin_function(sp, closure->entry, true);
    sp->at.is_operator_body = closure->argument != NULL;
    write_return(sp, walk_lambda(sp, closure, read_call(sp, closure)));
    return closure->entry;
}

static Function *write_main(Specialiser *sp) {
    const Lambda *lambda = sp->program->main;
    Function *main = ARENA_NEW(sp->arena, Function);
    *main = (Function){.kind = FUNCTION_MAIN, .lambda = lambda, .result = &type_never};
    Value *arguments =
        local_value(sp, type_sequence(sp->arena, RILL_IS(LIST), &type_string), REP_VALUE);
    VEC_PUSH(sp->arena, main->inputs, arguments);
    begin_function(sp, main, false);
    bind_var(sp, lambda->params.items[0].argument, arguments);
    walk_block(sp, &lambda->body);
    return main;
}

Unit *specialise_program(Arena *arena, const Program *program, bool optimise) {
    Specialiser sp = {.arena = arena, .program = program, .optimise = optimise};
    sp.values = ARENA_ARRAY(arena, Value *, program->var_count);
    sp.lambdas = ARENA_ARRAY(arena, LambdaState, program->lambdas.count);
    sp.fuel = BASE_FUEL + FUEL_PER_INSTRUCTION * (int64_t)program->main->size;
    sp.growth = BASE_GROWTH + GROWTH_PER_INSTRUCTION * (int64_t)program->main->size;
    Unit *unit = ARENA_NEW(arena, Unit);
    unit->program = program;
    prune(arena, unit, write_main(&sp), entry_of, &sp);
    if (optimise)
        VEC_EACH (function, unit->functions) sink_allocations(arena, &(*function)->body);
    return unit;
}

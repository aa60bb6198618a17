#include "specialise/calls/calls.h"

#include "specialise/calls/functions.h"
#include "specialise/chains/generator.h"

// Sizes, in instructions of the IR.
enum {
    TINY = 25,        // Worth inlining even into code that runs once.
    SMALL = 80,       // Worth inlining even where its own loops might be nested too deeply.
    MODERATE = 250,   // Worth inlining at each of its calls.
    ALLOWANCE = 1000, // What one call may bring in, with the calls inside it.
};

static bool should_inline(const Specialiser *sp, const Lambda *lambda) {
    if (sp->lambdas[lambda->id].is_inlined || (lambda->is_recursive && !lambda->relays_itself))
        return false;
    if (sp->fuel <= 0 || (int64_t)sp->at.growth > sp->most_growth) return false;
    if (sp->at.inlining && (int64_t)lambda->size >= sp->at.allowance) return false;
    // Only the code that makes a stream can write its body into a loop.
    if (lambda->makes_stream) return lambda->size <= ALLOWANCE;
    bool is_hot = sp->at.loops || sp->at.function->kind != FUNCTION_MAIN;
    if (!is_hot) return lambda->size <= TINY;
    if (sp->at.loops >= MAX_LOOP_DEPTH / 2) return lambda->size <= SMALL || !lambda->has_loop;
    return lambda->size <= (lambda->has_one_caller ? ALLOWANCE : MODERATE);
}

static Value *inline_call(Specialiser *sp, const Closure *closure, Values inputs, bool is_charged) {
    const Lambda *lambda = closure->lambda;
    LambdaState *state = &sp->lambdas[lambda->id];
    bool was_inlined = state->is_inlined;
    if (is_charged) {
        if (!sp->at.inlining) sp->at.allowance = ALLOWANCE;
        sp->at.allowance -= (int64_t)lambda->size + 1;
        sp->at.growth += lambda->size;
    }
    Site *call_site = ARENA_NEW(sp->arena, Site);
    *call_site = sp->at.site;
    sp->at.site = (Site){lambda->span, lambda->name, call_site, call_site->owner};
    sp->at.inlining += is_charged;
    state->is_inlined = true;

    Value *result = walk_lambda(sp, closure, inputs);

    state->is_inlined = was_inlined;
    sp->at.inlining -= is_charged;
    sp->at.site = *call_site;
    return result;
}

Value *inline_thunk(Specialiser *sp, Value *thunk) {
    Values inputs = VALUES(thunk, unset_value(sp), unset_value(sp));
    return inline_call(sp, known_closure(thunk), inputs, false);
}

static Values inputs_of(Specialiser *sp, const Call *call) {
    const Lambda *lambda = known_closure(call->callee)->lambda;
    Value *unset = unset_value(sp);
    Value *pipe = call->pipe && !lambda->params.count ? call->pipe : unset;
    if (call->object) pipe = call->object;
    Value *accumulator = call->accumulator && lambda->accumulator->uses ? call->accumulator : unset;
    Values inputs = prepend(sp, VALUES(call->callee, pipe, accumulator), call->args, 0);
    while (inputs.count < INPUT_FIRST_PARAM + lambda->params.count)
        VEC_PUSH(sp->arena, inputs, unset);
    return inputs;
}

Value *call_known(Specialiser *sp, const Call *call) {
    if (!sp->at.is_reachable) return never_value(sp);
    const Closure *closure = known_closure(call->callee);
    const Lambda *lambda = closure->lambda;
    Values inputs = inputs_of(sp, call);
    if (lambda->is_used_in_place) return inline_call(sp, closure, inputs, false);
    if (should_inline(sp, lambda)) return inline_call(sp, closure, inputs, true);
    return call_instance(sp, closure, inputs);
}

static Call call_of(Value *callee, Value *pipe) {
    const BoundMethod *method = callee->method;
    return method ? (Call){method->callee, .object = method->object} : (Call){callee, .pipe = pipe};
}

// The callee yields straight to the consumer. The `seq` that would have relayed its chunks gives
// the list of them, which is hardly ever used: if it is, the stream is run once more.
static Value *call_relayed(Specialiser *sp, const Call *call) {
    const Closure *closure = known_closure(call->callee);
    sp->at.is_relaying = true;
    call_instance(sp, closure, inputs_of(sp, call));
    sp->at.is_relaying = false;
    sp->lambdas[closure->lambda->id].is_handed_over = true;
    return write_prim(sp, PRIM_CHUNKS_OF, NULL, prepend(sp, VALUES(call->callee), call->args, 0));
}

Value *rule_invoke(Specialiser *sp, const Instr *instr, Values args) {
    if (args.items[0]->resolution) return args.items[0]->resolution;
    Call call = call_of(args.items[0], args.items[1]);
    call.args = values_from(args, 2);
    const Closure *closure = known_closure(call.callee);
    if (!closure || call.args.count > closure->lambda->params.count) return NULL;
    if (instr->is_relayed && !call.object && can_relay(sp, closure->lambda))
        return call_relayed(sp, &call);
    return call_known(sp, &call);
}

// An unset `$` is the same as an argument left out.
Value *rule_invoke_implicit(Specialiser *sp, const Instr *instr, Values args) {
    (void)instr;
    if (args.items[0]->resolution) return args.items[0]->resolution;
    Call call = call_of(args.items[0], args.items[1]);
    const Closure *closure = known_closure(call.callee);
    if (!closure) return NULL;
    if (closure->lambda->params.count) call.args = (Values){&args.items[1], 1, 0};
    return call_known(sp, &call);
}

Value *rule_operand(Specialiser *sp, const Instr *instr, Values args) {
    Value *operand = args.items[0];
    const Type *pipe = args.items[1]->type;
    if (!may_be_closure(sp, operand->type) || pipe->kinds == RILL_IS(UNSET)) return operand;
    return pipe->kinds & RILL_IS(UNSET) ? NULL : rule_invoke_implicit(sp, instr, args);
}

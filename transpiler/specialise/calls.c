// calls.c: calls of known closures, which are inlined or go straight to a function.
#include "specialise/specialiser.h"

// In instructions of the IR. Code that runs once is worth inlining only if it is tiny.
enum { MAX_COLD_SIZE = 25, MAX_HOT_SIZE = 200, INLINING_ALLOWANCE = 800 };

static bool should_inline(const Specialiser *sp, const Lambda *lambda) {
    if (sp->lambdas[lambda->id].is_inlined || lambda->is_recursive) return false;
    if (sp->fuel <= 0 || sp->growth <= 0) return false;
    bool is_hot = sp->at.loops || sp->at.function->kind != FUNCTION_MAIN;
    if (lambda->size > (is_hot ? MAX_HOT_SIZE : MAX_COLD_SIZE)) return false;
    return !sp->at.inlining || lambda->size < sp->at.allowance;
}

static Value *inline_call(Specialiser *sp, const Closure *closure, Values inputs) {
    const Lambda *lambda = closure->lambda;
    LambdaState *state = &sp->lambdas[lambda->id];
    bool was_inlined = state->is_inlined, is_counted = !lambda->is_used_in_place;
    if (is_counted) {
        if (!sp->at.inlining) sp->at.allowance = INLINING_ALLOWANCE;
        sp->at.allowance -= lambda->size + 1;
        sp->growth -= (int64_t)lambda->size;
    }
    Site *call_site = ARENA_NEW(sp->arena, Site);
    *call_site = sp->at.site;
    sp->at.site = (Site){lambda->span, lambda->name, call_site};
    sp->at.inlining += is_counted;
    state->is_inlined = true;

    Value *result = walk_lambda(sp, closure, inputs);

    state->is_inlined = was_inlined;
    sp->at.inlining -= is_counted;
    sp->at.site = *call_site;
    return result;
}

Value *call_known(Specialiser *sp, const Call *call) {
    const Closure *closure = known_closure(call->callee);
    const Lambda *lambda = closure->lambda;
    Value *unset = unset_value(sp);
    Value *pipe = call->pipe && !lambda->params.count ? call->pipe : unset;
    Value *accumulator = call->accumulator && lambda->accumulator->uses ? call->accumulator : unset;
    Values inputs = prepend(sp, VALUES(call->callee, pipe, accumulator), call->args, 0);
    while (inputs.count < INPUT_FIRST_PARAM + lambda->params.count)
        VEC_PUSH(sp->arena, inputs, unset);

    if (!sp->at.is_reachable) return never_value(sp);
    if (lambda->is_used_in_place || should_inline(sp, lambda))
        return inline_call(sp, closure, inputs);
    return call_instance(sp, closure, inputs);
}

Value *rule_invoke(Specialiser *sp, const Instr *instr, Values args) {
    (void)instr;
    const Closure *closure = known_closure(args.items[0]);
    Call call = {args.items[0], args.items[1], NULL, prepend(sp, (Values){0}, args, 2)};
    if (!closure || call.args.count > closure->lambda->params.count) return NULL;
    return call_known(sp, &call);
}

// An unset `$` is the same as an argument left out.
Value *rule_invoke_implicit(Specialiser *sp, const Instr *instr, Values args) {
    (void)instr;
    const Closure *closure = known_closure(args.items[0]);
    if (!closure) return NULL;
    Value *pipe = args.items[1];
    Values passed = closure->lambda->params.count ? VALUES(pipe) : (Values){0};
    return call_known(sp, &(Call){args.items[0], pipe, NULL, passed});
}

Value *rule_operand(Specialiser *sp, const Instr *instr, Values args) {
    Value *operand = args.items[0];
    const Type *pipe = args.items[1]->type;
    if (!may_be_closure(sp, operand->type) || pipe->kinds == RILL_IS(UNSET)) return operand;
    return pipe->kinds & RILL_IS(UNSET) ? NULL : rule_invoke_implicit(sp, instr, args);
}

Value *rule_dispatch_result(Specialiser *sp, const Instr *instr, Values args) {
    (void)sp, (void)instr;
    return args.items[0]->type->kinds & RILL_IS(CLOSURE) ? NULL : args.items[0];
}

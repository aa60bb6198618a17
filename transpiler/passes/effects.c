// effects.c: finds what calling each lambda may do, and from that how each chain may run.
//
// A call of an unknown closure may do whatever any lambda that escapes may do.
#include "passes/passes.h"

#include <string.h>

typedef struct {
    Program *program;
    unsigned unknown; // The effects of calling an unknown closure.
    unsigned found;
} Analysis;

static void escape(Analysis *analysis, const Var *var) {
    if (!var) return;
    Lambda *lambda = known_lambda(var);
    if (lambda) lambda->escapes = true;
    // An iterator or a stream has the closure `next`, which any kind of access may bring out.
    const RillKinds holders = RILL_IS(ITERATOR) | RILL_IS(STREAM);
    bool holds_closure = var->kinds & holders && !(var->kinds & ~holders);
    analysis->program->closures_escape |= lambda || var->kinds == RILL_IS(CLOSURE) || holds_closure;
}

// Whether the instruction only calls, checks or goes through that operand.
static bool keeps_hold_of(const Instr *instr, size_t index) {
    switch (instr->kind) {
    case IR_BUILTIN:
        return builtin_runs_argument(instr->builtin, index) ||
               (index == 0 && instr->builtin->effects & RILL_CONSUMES &&
                !known_lambda(instr->args.items[0]));
    case IR_STORE:
        if (is_idle(instr)) return true;
        // A load then gives a known lambda, but would hide an iterator.
        return instr->args.items[0]->definition->cell.stored.count == 1 &&
               (index == 0 || known_lambda(instr->args.items[1]));
    case IR_PRIM: break;
    default: return false;
    }
    switch (instr->prim) {
    case PRIM_REQUIRE_VALID:
    case PRIM_REQUIRE_SET:
    case PRIM_IS:
    case PRIM_CHECK_RECAPTURE: return true;
    case PRIM_BIND_PARAMETER:
    case PRIM_DESCRIBE: return index == 0;
    case PRIM_FINISH:
    case PRIM_DRAIN:
    case PRIM_REQUIRE_KIND: return !known_lambda(instr->args.items[index]);
    default: return index == 0 && prims[instr->prim].traits & TRAIT_CALLS;
    }
}

static unsigned effects_of_builtin(const Builtin *builtin) {
    return (builtin->effects & RILL_ACTS ? EFFECT_ACTS : 0) |
           (builtin->effects & RILL_WAITS ? EFFECT_WAITS : 0);
}

static void find_escapes(Instr *instr, void *context) {
    Analysis *analysis = context;
    for (size_t i = 0; i < instr->args.count; i++) {
        if (!keeps_hold_of(instr, i)) escape(analysis, instr->args.items[i]);
    }
    escape(analysis, instr->body.result);
    escape(analysis, instr->otherwise.result);
    if (is_prim(instr, PRIM_NATIVE)) analysis->unknown |= effects_of_builtin(instr->builtin);
    bool gives_functions = is_prim(instr, PRIM_EXTENSION_DICT) || is_prim(instr, PRIM_MOUNT);
    if (gives_functions || is_prim(instr, PRIM_EXTENSION_FUNCTION)) {
        analysis->unknown |= EFFECT_ACTS | EFFECT_WAITS;
    }
    analysis->program->closures_escape |=
        gives_functions || is_prim(instr, PRIM_EXTENSION_FUNCTION);
    analysis->program->has_timeouts |= is_prim(instr, PRIM_TIMEOUT);
    analysis->program->has_background_bodies |= is_prim(instr, PRIM_PASS_ASYNC);
}

static unsigned effects_of_calling(const Analysis *analysis, const Var *callee) {
    const Lambda *lambda = known_lambda(callee);
    if (lambda) return lambda->effects;
    if (is_prim(callee->definition, PRIM_NATIVE))
        return effects_of_builtin(callee->definition->builtin);
    return analysis->unknown;
}

// What a closure that is merely come across may do. Nobody relies on the order of that.
static unsigned lurking_effects(const Analysis *analysis) {
    unsigned acts = EFFECT_ACTS | EFFECT_WAITS | EFFECT_LURKS;
    return (analysis->unknown & acts ? EFFECT_LURKS : 0) | (analysis->unknown & EFFECT_SIGNALS);
}

static unsigned effects_of_bodies(const Analysis *analysis, const Instr *call) {
    unsigned effects = 0;
    for (size_t i = 0; i < call->args.count; i++) {
        const Var *arg = call->args.items[i];
        bool may_be_called = arg->kinds & RILL_IS(CLOSURE) || call->builtin->id == BUILTIN_chain;
        if (may_be_called && builtin_runs_argument(call->builtin, i)) {
            effects |= effects_of_calling(analysis, arg);
        }
    }
    return effects;
}

static unsigned effects_of_prim(const Analysis *analysis, const Instr *instr) {
    unsigned traits = prims[instr->prim].traits;
    unsigned effects =
        (traits & TRAIT_ACTS ? EFFECT_ACTS : 0) | (traits & TRAIT_WAITS ? EFFECT_WAITS : 0);
    if (traits & TRAIT_CALLS) effects |= effects_of_calling(analysis, instr->args.items[0]);
    if (traits & TRAIT_PEEKS) effects |= lurking_effects(analysis);
    bool is_member_call = instr->prim == PRIM_MEMBER && instr->args.items[3]->constant->number;
    if (is_member_call && !find_method(instr->args.items[1]->constant->text))
        effects |= analysis->unknown;
    bool is_jump =
        instr->prim == PRIM_SIGNAL && instr->args.items[0]->constant->number != RILL_SIGNAL_RETURN;
    return effects | (is_jump && !instr->is_direct ? EFFECT_SIGNALS : 0);
}

static unsigned effects_of(const Analysis *analysis, const Instr *instr) {
    switch (instr->kind) {
    case IR_PRIM: return effects_of_prim(analysis, instr);
    case IR_BUILTIN: {
        unsigned effects = effects_of_builtin(instr->builtin) | effects_of_bodies(analysis, instr);
        bool iterates =
            instr->builtin->effects & RILL_CONSUMES || instr->builtin->id == BUILTIN_mapeach;
        return effects | (iterates ? lurking_effects(analysis) : 0);
    }
    default: return 0;
    }
}

static void add_effects(Instr *instr, void *context) {
    Analysis *analysis = context;
    analysis->found |= effects_of(analysis, instr);
}

// Inner lambdas come later in the list, and callees usually earlier, so it is swept both ways.
static bool spread_effects(Analysis *analysis, bool backwards) {
    bool changed = false;
    size_t count = analysis->program->lambdas.count;
    for (size_t i = 0; i < count; i++) {
        Lambda *lambda = analysis->program->lambdas.items[backwards ? count - 1 - i : i];
        analysis->found = lambda->effects;
        visit_block(&lambda->body, add_effects, analysis);
        unsigned unknown = analysis->unknown | (lambda->escapes ? analysis->found : 0);
        changed |= analysis->found != lambda->effects || unknown != analysis->unknown;
        lambda->effects = analysis->found;
        analysis->unknown = unknown;
    }
    return changed;
}

// Whether an operator may stop before its input ends.
static bool cuts_short(const Analysis *analysis, const Instr *consumer) {
    if (consumer->kind != IR_BUILTIN) return false;
    BuiltinId id = consumer->builtin->id;
    VEC_EACH (arg, consumer->args) {
        const Lambda *body = known_lambda(*arg);
        if (body && body->breaks) return true;
    }
    return id == BUILTIN_take || id == BUILTIN_stop_when ||
           effects_of_bodies(analysis, consumer) & EFFECT_SIGNALS;
}

typedef struct {
    const Analysis *analysis;
    const Instr *producer;
    bool is_interrupted;
} Gap;

static void look_for_interruption(Instr *instr, void *context) {
    Gap *gap = context;
    bool leaves = instr->kind == IR_EXIT && instr->target->result->id < gap->producer->result->id;
    bool captures = instr->kind == IR_STORE && !is_idle(instr);
    gap->is_interrupted |= leaves || captures || is_prim(instr, PRIM_SIGNAL) ||
                           effects_of(gap->analysis, instr) & (EFFECT_ACTS | EFFECT_SIGNALS);
}

// Whether the code between an operator and its consumer acts, jumps or changes a cell.
static bool acts_between(const Analysis *analysis, const Block *block, size_t producer) {
    Gap gap = {analysis, block->instrs.items[producer], false};
    for (size_t i = producer + 1; i < block->instrs.count && !gap.is_interrupted; i++) {
        Instr **instr = &block->instrs.items[i];
        if (*instr == gap.producer->consumer) return false;
        visit_block(&(Block){.instrs = {instr, 1, 0}}, look_for_interruption, &gap);
    }
    return true;
}

// A chain is cut into runs in which at most one stage acts; each run goes element by element.
static void hint_operator(const Analysis *analysis, const Block *block, size_t index) {
    Instr *call = block->instrs.items[index];
    unsigned effects = effects_of_bodies(analysis, call);
    if (call->builtin->id == BUILTIN_fan || call->builtin->id == BUILTIN_filter) {
        if (effects & EFFECT_WAITS) call->hints |= RILL_HINT_WAITS;
        if (!effects) call->hints |= RILL_HINT_PURE;
    }
    if (!call->consumer) return;
    if (call->result->uses > 1 || acts_between(analysis, block, index)) {
        call->consumer = NULL;
        return;
    }
    Instr *consumer = call->consumer;
    bool run_acts = call->follows_effects || effects & EFFECT_ACTS;
    bool next_acts =
        consumer->kind == IR_BUILTIN && effects_of_bodies(analysis, consumer) & EFFECT_ACTS;
    if (run_acts && next_acts) return;
    consumer->follows_effects = run_acts;
    // Stopping early would lose effects, which only a live source is expected to do.
    call->hints |=
        run_acts && cuts_short(analysis, consumer) ? RILL_HINT_DEFER_LIVE : RILL_HINT_DEFER;
}

// For `sort(…) -> take(10)`. With a count that is not small, sorting them all is as quick.
static void note_elements_used(const Instr *take) {
    enum { FEW = 10000 };
    const Var *input = take->args.items[0];
    const Constant *count = take->args.items[1]->constant;
    Instr *sort = input->definition;
    if (!sort || sort->kind != IR_BUILTIN || sort->builtin->id != BUILTIN_sort || input->uses > 1)
        return;
    if (count && count->kind == RILL_NUMBER && count->number >= 1 && count->number <= FEW)
        sort->most_used = (int64_t)count->number;
}

static void hint_block(const Analysis *analysis, const Block *block) {
    for (size_t i = 0; i < block->instrs.count; i++) {
        const Instr *instr = block->instrs.items[i];
        if (instr->kind == IR_BUILTIN) hint_operator(analysis, block, i);
        if (instr->kind == IR_BUILTIN && instr->builtin->id == BUILTIN_take)
            note_elements_used(instr);
        hint_block(analysis, &instr->body);
        hint_block(analysis, &instr->otherwise);
    }
}

void find_effects(Program *program) {
    Analysis analysis = {.program = program};
    VEC_EACH (lambda, program->lambdas) {
        visit_block(&(*lambda)->body, find_escapes, &analysis);
        escape(&analysis, (*lambda)->body.result);
    }
    for (bool backwards = true; spread_effects(&analysis, backwards);) backwards = !backwards;
    program->unknown_closures_act = analysis.unknown != 0;
    VEC_EACH (lambda, program->lambdas) hint_block(&analysis, &(*lambda)->body);
}

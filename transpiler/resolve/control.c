// control.c: lowers conditionals, loops, jumps, and the forms that raise or catch a halt.
//
// A jump within one lambda is an exit. One that has to leave a lambda is a signal, which unwinds
// the stack to a catch.
#include "resolve/resolver.h"

// `$`, or `otherwise` where there is none.
static Var *pipe_or(Resolver *r, Span span, Pipe pipe, Var *otherwise) {
    if (!(pipe.value->kinds & RILL_IS(UNSET))) return pipe.value;
    Nest choice = begin_if(r, span, emit_is(r, span, pipe.value, RILL_ANY));
    begin_else(r, choice, pipe.value);
    Var *value = end_if(r, choice, otherwise);
    value->kinds = RILL_ANY;
    return value;
}

Var *pipe_or_nothing(Resolver *r, Span span, Pipe pipe) {
    return pipe_or(r, span, pipe, constant_of(r, RILL_NOTHING, 0));
}

static Var *as_condition(Resolver *r, Span span, Var *value) {
    require_kind(r, span, value, RILL_IS(BOOL), RILL_R002, CATCHABLE, "a condition");
    return value;
}

Var *lower_conditional(Resolver *r, const Node *node, Pipe pipe) {
    const Node *test = node->operand;
    Var *condition = test ? as_condition(r, test->span, lower_body(r, test, pipe))
                          : as_condition(r, node->span, pipe.value);
    Nest choice = begin_if(r, node->span, condition);
    begin_else(r, choice, lower_scoped(r, node->left, pipe));
    return end_if(r, choice,
                  node->right ? lower_scoped(r, node->right, pipe)
                              : pipe_or_nothing(r, node->span, pipe));
}

static void leave_unless(Resolver *r, const Node *test, Pipe pipe, const Instr *loop) {
    Var *condition = as_condition(r, test->span, lower_scoped(r, test, pipe));
    Nest failed = begin_if(r, test->span, EMIT(r, test->span, PRIM_NOT, condition));
    emit_exit(r, test->span, loop, pipe_or_nothing(r, test->span, pipe));
    end_when(r, failed);
}

static void count_round(Resolver *r, const Node *node, Var *rounds) {
    if (node->number == 0) {
        EMIT(r, node->span, PRIM_COUNT_ROUND, rounds);
        return;
    }
    double limit = node->number < RILL_NO_CEILING ? node->number : RILL_NO_CEILING;
    EMIT(r, node->span, PRIM_COUNT_LIMITED_ROUND, rounds, number_constant(r, limit));
}

// A `while` is a loop inside a block. A false condition and a `break` both exit that block, with
// the state as its result. `node->flag` marks `do { … } while (…)`, which tests after the body.
static Var *lower_loop(Resolver *r, const Node *node, Pipe pipe) {
    Nest done = begin_block(r, node->span);
    Target target = {done.instr, r->at.lambda, r->at.scope, false, false}, *outer = r->at.loop;
    r->at.loop = &target;

    Nest loop = begin_loop(r, node->span, pipe.value);
    Pipe state = pipe_of(loop.instr->state);
    if (!node->flag) leave_unless(r, node->operand, state, done.instr);
    count_round(r, node, loop.instr->rounds);
    Var *next = lower_scoped(r, node->body, state);
    if (node->flag) leave_unless(r, node->operand, pipe_of(next), done.instr);
    Var *never = end_block(r, loop, next);

    r->at.loop = outer;
    Var *result = end_block(r, done, never);
    result->kinds = RILL_ANY;
    return result;
}

static Var *emit_catch(Resolver *r, Span span, RillSignal signal, Var *thunk) {
    return EMIT(r, span, PRIM_CATCH, thunk, number_constant(r, signal));
}

// A `break` in a closure that the body calls cannot be an exit, since it has to leave that closure.
// If the script has such a `break`, each loop is put in a thunk that catches the signal.
Var *lower_while(Resolver *r, const Node *node, Pipe pipe) {
    r->has_loop = true;
    if (!r->loops_catch_breaks) return lower_loop(r, node, pipe);
    Context outer = begin_thunk(r, node->span);
    Var *thunk = end_lambda(r, outer, lower_loop(r, node, pipe));
    return emit_catch(r, node->span, RILL_SIGNAL_BREAK, thunk);
}

void begin_returnable(Resolver *r, Returnable *returnable, Span span) {
    returnable->nest = begin_block(r, span);
    returnable->target = (Target){returnable->nest.instr, r->at.lambda, r->at.scope, false, false};
    returnable->outer = r->at.returns;
    r->at.returns = &returnable->target;
}

// A block is about to become a thunk. A `break` inside it was an exit from the loop outside, and
// now has a lambda to leave, so it becomes a signal.
static void strand_jump(Instr *instr, void *resolver) {
    Resolver *r = resolver;
    if (instr->kind == IR_EXIT && r->at.loop && instr->target == r->at.loop->block) {
        Var *value = instr->args.items[0];
        instr->kind = IR_PRIM;
        instr->prim = PRIM_SIGNAL;
        instr->args.items[0] = number_constant(r, RILL_SIGNAL_BREAK);
        VEC_PUSH(r->arena, instr->args, value);
    }
    if (!is_prim(instr, PRIM_SIGNAL)) return;
    instr->is_direct = false;
    r->has_stray_break = true;
}

// Ends a block that `return` may leave, in the cheapest of three ways. With no `return` the block
// is dissolved. If each `return` is in the same lambda, it stays a block that they exit. If one is
// in an inner lambda, as in `{ $xs -> seq({ $ -> return }) }`, it becomes a thunk that catches a
// signal.
Var *end_returnable(Resolver *r, Returnable *returnable, Var *result) {
    r->at.returns = returnable->outer;
    Var *value = end_block(r, returnable->nest, result);
    Instr *block = VEC_POP(r->at.block->instrs);
    if (!returnable->target.is_reached) { // The block serves nothing, so its code takes its place.
        VEC_EACH (instr, block->body.instrs) VEC_PUSH(r->arena, r->at.block->instrs, *instr);
        result->uses--;
        return result;
    }
    if (!returnable->target.is_signalled) {
        VEC_PUSH(r->arena, r->at.block->instrs, block);
        return value;
    }
    visit_block(&block->body, strand_jump, r);
    Context outer = begin_thunk(r, block->span);
    VEC_PUSH(r->arena, r->at.block->instrs, block);
    return emit_catch(r, block->span, RILL_SIGNAL_RETURN, end_lambda(r, outer, value));
}

static Var *emit_signal(Resolver *r, Span span, RillSignal signal, Var *value) {
    note_early_exit(r, NULL);
    return EMIT(r, span, PRIM_SIGNAL, number_constant(r, signal), value);
}

static Var *emit_jump(Resolver *r, Span span, Target *target, Var *value) {
    note_early_exit(r, target->scope);
    return emit_exit(r, span, target->block, value);
}

static Var *lower_return(Resolver *r, Span span, Var *value) {
    Target *target = r->at.returns;
    bool ends_script = !target->scope && target->lambda == r->at.lambda;
    if (ends_script) return EMIT(r, span, PRIM_FINISH, value);
    target->is_reached = true;
    if (target->lambda == r->at.lambda) return emit_jump(r, span, target, value);
    target->is_signalled = true;
    return emit_signal(r, span, RILL_SIGNAL_RETURN, value);
}

Var *lower_jump(Resolver *r, const Node *node, Var *value) {
    if (node->kind == AST_YIELD) {
        EMIT(r, node->span, PRIM_YIELD, value);
        return value;
    }
    if (node->kind == AST_RETURN) return lower_return(r, node->span, value);
    bool is_break = node->kind == AST_BREAK;
    if (is_break && r->at.loop) return emit_jump(r, node->span, r->at.loop, value);

    Var *signal =
        emit_signal(r, node->span, is_break ? RILL_SIGNAL_BREAK : RILL_SIGNAL_CONTINUE, value);
    signal->definition->is_direct = r->at.collects;
    r->at.lambda->jumps = true;
    r->at.lambda->breaks |= is_break;
    r->has_stray_break |= is_break && !r->at.collects;
    return signal;
}

Var *lower_error(Resolver *r, const Node *node, Pipe pipe) {
    Var *message = node->operand ? lower(r, node->operand, pipe) : pipe.value;
    require_kind(r, node->span, message, RILL_IS(STRING), RILL_R002, CATCHABLE,
                 "the message of `error`");
    return EMIT(r, node->span, PRIM_HALT, constant_of(r, RILL_ATOM, RILL_R016),
                bool_constant(r, true), message, unset_constant(r));
}

static Var *lower_thunk(Resolver *r, const Node *body, Pipe pipe) {
    Context outer = begin_thunk(r, body->span);
    return end_lambda(r, outer, lower_scoped(r, body, pipe));
}

Var *lower_guard(Resolver *r, const Node *node, Pipe pipe) {
    double attempts = node->number < RILL_NO_CEILING ? node->number : RILL_NO_CEILING;
    Vars args = {0};
    VEC_PUSH(r->arena, args, lower_thunk(r, node->body, pipe));
    VEC_PUSH(r->arena, args, number_constant(r, attempts));
    VEC_EACH (atom, node->items) VEC_PUSH(r->arena, args, lower(r, *atom, pipe));
    return emit_prim(r, node->span, PRIM_GUARD, args);
}

static Var *lower_side_effect(Resolver *r, const Node *node, Pipe pipe) {
    if (!node->ignores_halts) return lower_scoped(r, node->body, pipe);
    Var *thunk = lower_thunk(r, node->body, pipe);
    return EMIT(r, node->span, PRIM_GUARD, thunk, number_constant(r, 0));
}

// The body runs later, so it is a thunk that reads variables as a stored closure does.
static void lower_async_pass(Resolver *r, const Node *node, Pipe pipe) {
    Context outer = begin_thunk(r, node->body->span);
    Scope later = {.is_deferred = true};
    begin_scope(r, &later, (Nodes){0});
    Returnable returnable;
    begin_returnable(r, &returnable, node->span);
    end_returnable(r, &returnable, lower_side_effect(r, node, pipe));
    EMIT(r, node->span, PRIM_PASS_ASYNC, end_lambda(r, outer, bool_constant(r, true)));
}

Var *lower_pass_block(Resolver *r, const Node *node, Pipe pipe) {
    if (node->operand) {
        Var *option = lower(r, node->operand, pipe);
        require_kind(r, node->operand->span, option, RILL_IS(BOOL), RILL_R003, CATCHABLE,
                     "`async`");
    }
    if (node->flag) {
        lower_async_pass(r, node, pipe);
    } else {
        lower_side_effect(r, node, pipe);
    }
    return pipe_or(r, node->span, pipe, text_constant(r, ""));
}

Var *lower_timeout(Resolver *r, const Node *node, Pipe pipe) {
    Var *duration = lower(r, node->operand, pipe);
    Var *thunk = lower_thunk(r, node->body, pipe);
    return EMIT(r, node->span, PRIM_TIMEOUT, thunk, duration, bool_constant(r, node->flag));
}

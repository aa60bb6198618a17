// builder.c: appends instructions to the current block.
#include "resolve/resolver.h"

#include <string.h>

Var *new_var(Resolver *r, RillKinds kinds) {
    Var *var = ARENA_NEW(r->arena, Var);
    var->id = r->program->var_count++;
    var->kinds = kinds;
    return var;
}

static Var *new_constant(Resolver *r, Constant value) {
    Constant *constant = ARENA_NEW(r->arena, Constant);
    *constant = value;
    Var *var = new_var(r, 1U << value.kind);
    var->constant = constant;
    return var;
}

Var *constant_of(Resolver *r, RillKind kind, double number) {
    return new_constant(r, (Constant){.kind = kind, .number = number});
}

Var *unset_constant(Resolver *r) { return constant_of(r, RILL_UNSET, 0); }
Var *bool_constant(Resolver *r, bool truth) { return constant_of(r, RILL_BOOL, truth); }
Var *number_constant(Resolver *r, double number) { return constant_of(r, RILL_NUMBER, number); }

Var *bytes_constant(Resolver *r, const char *bytes, size_t length) {
    return new_constant(r, (Constant){.kind = RILL_STRING, .text = bytes, .length = length});
}

Var *text_constant(Resolver *r, const char *text) { return bytes_constant(r, text, strlen(text)); }

Instr *emit_instr(Resolver *r, InstrKind kind, Span span, RillKinds kinds, Vars args) {
    Instr *instr = ARENA_NEW(r->arena, Instr);
    instr->kind = kind;
    instr->span = span;
    instr->result = new_var(r, kinds);
    instr->result->definition = instr;
    VEC_EACH (arg, args) {
        (*arg)->uses++;
        VEC_PUSH(r->arena, instr->args, *arg);
    }
    VEC_PUSH(r->arena, r->at.block->instrs, instr);
    return instr;
}

Var *emit_prim(Resolver *r, Span span, Prim prim, Vars args) {
    // What has no result is taken for anything, so that no fault is found in unreachable code.
    RillKinds kinds = prims[prim].kinds ? prims[prim].kinds : RILL_ANY;
    Instr *instr = emit_instr(r, IR_PRIM, span, kinds, args);
    instr->prim = prim;
    return instr->result;
}

Var *emit_method(Resolver *r, Span span, MethodId id, Vars args) {
    Instr *call = emit_instr(r, IR_METHOD, span, methods[id].result, args);
    call->method = &methods[id];
    return call->result;
}

Var *emit_is(Resolver *r, Span span, Var *value, RillKinds kinds) {
    return EMIT(r, span, PRIM_IS, value, number_constant(r, kinds));
}

Var *emit_mistake(Resolver *r, Span span, RillCode code, Severity severity, const char *message,
                  const char *help) {
    Var *halt = EMIT(r, span, PRIM_HALT, constant_of(r, RILL_ATOM, code),
                     bool_constant(r, severity == FATAL), text_constant(r, message),
                     help ? text_constant(r, help) : unset_constant(r));
    halt->definition->is_mistake = true;
    return halt;
}

void require_kind(Resolver *r, Span span, Var *value, RillKinds kinds, RillCode code,
                  Severity severity, const char *what) {
    if (!(value->kinds & ~kinds)) return;
    EMIT(r, span, PRIM_REQUIRE_KIND, value, number_constant(r, kinds),
         constant_of(r, RILL_ATOM, code), bool_constant(r, severity == FATAL),
         text_constant(r, what));
}

void require_valid(Resolver *r, Span span, Var *value) {
    if (value->kinds & RILL_IS(INVALID)) EMIT(r, span, PRIM_REQUIRE_VALID, value);
}

static void close_block(Resolver *r, Var *result) {
    r->at.block->result = result;
    result->uses++;
}

static Nest begin_nest(Resolver *r, InstrKind kind, Span span, Vars args) {
    Nest nest = {emit_instr(r, kind, span, 0, args), r->at.block};
    r->at.block = &nest.instr->body;
    return nest;
}

static Var *end_nest(Resolver *r, Nest nest, Var *result) {
    close_block(r, result);
    nest.instr->result->kinds |= result->kinds;
    r->at.block = nest.outer;
    return nest.instr->result;
}

Nest begin_if(Resolver *r, Span span, Var *condition) {
    return begin_nest(r, IR_IF, span, VARS(condition));
}

void begin_else(Resolver *r, Nest nest, Var *then_result) {
    end_nest(r, nest, then_result);
    r->at.block = &nest.instr->otherwise;
}

Var *end_if(Resolver *r, Nest nest, Var *else_result) { return end_nest(r, nest, else_result); }

void end_when(Resolver *r, Nest nest) {
    begin_else(r, nest, unset_constant(r));
    end_if(r, nest, unset_constant(r));
}

Nest begin_block(Resolver *r, Span span) { return begin_nest(r, IR_BLOCK, span, (Vars){0}); }

Nest begin_loop(Resolver *r, Span span, Var *first_state) {
    Nest loop = begin_nest(r, IR_LOOP, span, VARS(first_state));
    loop.instr->state = new_var(r, RILL_ANY | first_state->kinds);
    loop.instr->rounds = new_var(r, RILL_IS(NUMBER));
    return loop;
}

Var *end_block(Resolver *r, Nest nest, Var *result) { return end_nest(r, nest, result); }

Var *emit_exit(Resolver *r, Span span, const Instr *block, Var *result) {
    Instr *exit = emit_instr(r, IR_EXIT, span, RILL_ANY, VARS(result));
    exit->target = block;
    block->result->kinds |= result->kinds;
    return exit->result;
}

void emit_exit_if(Resolver *r, Span span, Var *condition, const Instr *block, Var *result) {
    Nest nest = begin_if(r, span, condition);
    emit_exit(r, span, block, result);
    end_when(r, nest);
}

Lambda *new_lambda(Resolver *r, Span span) {
    Lambda *lambda = ARENA_NEW(r->arena, Lambda);
    lambda->id = r->program->lambdas.count;
    lambda->span = span;
    lambda->outer = r->at.lambda;
    lambda->is_cold = lambda->is_built_in = r->file->is_built_in;
    lambda->name = r->at.lambda ? r->at.lambda->name : NULL;
    lambda->self = new_var(r, RILL_IS(CLOSURE));
    lambda->pipe = new_var(r, MAYBE_UNSET);
    lambda->accumulator = new_var(r, MAYBE_UNSET);
    VEC_PUSH(r->arena, r->program->lambdas, lambda);
    return lambda;
}

Context begin_lambda(Resolver *r, Lambda *lambda) {
    Context outer = r->at;
    r->at.lambda = lambda;
    r->at.block = &lambda->body;
    r->at.loop = NULL;
    r->at.collects = false;
    return outer;
}

Context begin_thunk(Resolver *r, Span span) { return begin_lambda(r, new_lambda(r, span)); }

Var *end_lambda(Resolver *r, Context outer, Var *result) {
    Lambda *lambda = r->at.lambda;
    close_block(r, result);
    r->at = outer;
    Instr *closure = emit_instr(r, IR_CLOSURE, lambda->span, RILL_IS(CLOSURE), (Vars){0});
    closure->lambda = lambda;
    return closure->result;
}

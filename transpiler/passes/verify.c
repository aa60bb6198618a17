// verify.c: walks the IR in the order that it runs, and keeps track of which values are in scope.
#include "passes/verify.h"

#include "support/assert.h"

#include <ctype.h>
#include <string.h>

// What the walk knows of one Var.
typedef struct {
    const Lambda *holder; // The innermost lambda that has it in scope, or NULL.
    size_t uses;
    bool is_defined;
    bool is_open_block; // It is the result of a block that the walk is inside.
} VarState;

typedef struct {
    const Program *program;
    IrStage stage;
    VarState *vars;  // By the Var's id.
    bool *is_closed; // By the Lambda's id: whether its IR_CLOSURE has been seen.
    const Lambda *lambda;
    Span place;
} Verifier;

#define CHECK(verifier, condition) ((condition) ? (void)0 : fail((verifier), __LINE__, #condition))

static _Noreturn void fail(const Verifier *v, int line, const char *condition) {
    static const char *const stages[] = {"resolving", "finding captures", "finding effects"};
    const Source *source = v->place.source;
    Position at = source ? span_position(v->place) : (Position){0};
    internal_error(__FILE__, line, "after %s, `%s` is false for %s:%u:%u", stages[v->stage],
                   condition, source ? source->path : "the script", at.line, at.column);
}

// Values

static VarState *state_of(const Verifier *v, const Var *var) {
    CHECK(v, var && var->id < v->program->var_count);
    return &v->vars[var->id];
}

// `definition` is NULL for an input of a lambda or a loop.
static void define(Verifier *v, const Var *var, const Instr *definition) {
    VarState *state = state_of(v, var);
    CHECK(v, !state->is_defined);
    CHECK(v, !var->constant && var->definition == definition);
    state->is_defined = true;
    state->holder = v->lambda;
}

static void forget(Verifier *v, const Var *var) { state_of(v, var)->holder = NULL; }

static void use(Verifier *v, const Var *var) {
    VarState *state = state_of(v, var);
    if (var->constant) {
        CHECK(v, !var->definition && var->kinds == 1U << var->constant->kind);
        return;
    }
    // An operator hands on its elements one by one if `uses` says that nothing else reads them.
    state->uses++;
    bool ends_program =
        is_prim(var->definition, PRIM_FINISH) || is_prim(var->definition, PRIM_FINISH_PROJECT);
    CHECK(v, state->uses <= var->uses || ends_program);
    CHECK(v, state->holder);
    if (v->stage >= AFTER_CAPTURES) CHECK(v, state->holder == v->lambda);
}

static bool is_cell(const Var *var) { return var->definition && var->definition->kind == IR_CELL; }

// Whether `outer` may be every kind that `inner` may be. Unset is left out, because an exit may
// give a value that a test has just found to be set.
static bool covers(const Var *outer, const Var *inner) {
    return !(inner->kinds & RILL_ANY & ~outer->kinds);
}

// Instructions

// Every operand that the primitive's template names must be there, and be a constant where the
// template spells it out. prims.def explains the letters.
static void verify_prim(Verifier *v, const Instr *instr) {
    CHECK(v, instr->prim < PRIM_COPY); // The rest belong to typed code.
    const char *mark = prims[instr->prim].c_template;
    while ((mark = strchr(mark, '$'))) {
        char letter = *++mark;
        if (!isdigit((unsigned char)mark[1])) continue;
        size_t index = (size_t)(mark[1] - '0');
        CHECK(v, letter == '*' ? index <= instr->args.count : index < instr->args.count);
        if (strchr("kKcHng", letter)) CHECK(v, instr->args.items[index]->constant);
    }
    if (instr->prim == PRIM_RECORD) CHECK(v, instr->keys.count == instr->args.count);
    if (instr->prim == PRIM_NATIVE) CHECK(v, instr->builtin);
}

static void verify_builtin(Verifier *v, const Instr *call) {
    CHECK(v, call->builtin);
    CHECK(v, call->args.count >= builtin_min_args(call->builtin));
    CHECK(v, call->args.count <= builtin_max_args(call->builtin));
    if (v->stage < AFTER_EFFECTS) return;
    if (call->builtin->effects & RILL_ACTS) CHECK(v, v->lambda->effects & EFFECT_ACTS);
    if (call->builtin->effects & RILL_WAITS) CHECK(v, v->lambda->effects & EFFECT_WAITS);
    if (call->hints & (RILL_HINT_DEFER | RILL_HINT_DEFER_LIVE))
        CHECK(v, call->consumer && call->result->uses == 1);
    if (call->hints & RILL_HINT_PURE) {
        const Lambda *body = known_lambda(call->args.items[1]);
        CHECK(v, !body || !body->effects);
    }
}

static void verify_exit(Verifier *v, const Instr *exit) {
    CHECK(v, exit->args.count == 1 && exit->target && exit->target->kind == IR_BLOCK);
    const VarState *target = state_of(v, exit->target->result);
    CHECK(v, target->is_open_block && target->holder == v->lambda);
    CHECK(v, covers(exit->target->result, exit->args.items[0]));
}

static void verify_block(Verifier *v, const Block *block);
static void verify_lambda(Verifier *v, const Lambda *lambda);

static void verify_labelled_block(Verifier *v, const Instr *instr) {
    VarState *label = state_of(v, instr->result);
    label->is_open_block = true;
    label->holder = v->lambda;
    verify_block(v, &instr->body);
    CHECK(v, covers(instr->result, instr->body.result));
    label->is_open_block = false;
    CHECK(v, !label->uses); // Its own body cannot read its result.
}

static void verify_loop(Verifier *v, const Instr *loop) {
    CHECK(v, loop->args.count == 1);
    define(v, loop->state, NULL);
    define(v, loop->rounds, NULL);
    CHECK(v, covers(loop->state, loop->args.items[0]));
    verify_block(v, &loop->body);
    forget(v, loop->state);
    forget(v, loop->rounds);
}

static void verify_operands(Verifier *v, const Instr *instr) {
    bool takes_cell = instr->kind == IR_LOAD || instr->kind == IR_STORE;
    for (size_t i = 0; i < instr->args.count; i++) {
        const Var *arg = instr->args.items[i];
        CHECK(v, arg && is_cell(arg) == (takes_cell && i == 0));
    }
    // A store that nothing reads is never written out, so its operands are not captured.
    if (takes_cell && instr->args.count && is_idle(instr)) return;
    VEC_EACH (arg, instr->args) use(v, *arg);
}

static void verify_instr(Verifier *v, const Instr *instr) {
    v->place = instr->span;
    verify_operands(v, instr);
    size_t count = instr->args.count;
    switch (instr->kind) {
    case IR_PRIM: verify_prim(v, instr); break;
    case IR_BUILTIN: verify_builtin(v, instr); break;
    case IR_METHOD: CHECK(v, instr->method && count >= 1); break;
    case IR_CLOSURE: verify_lambda(v, instr->lambda); break;
    case IR_CELL: CHECK(v, count == 0); break;
    case IR_LOAD: CHECK(v, count == 1 && instr->args.items[0]->definition->cell.needed); break;
    case IR_STORE: CHECK(v, count == 2); break;
    case IR_IF:
        CHECK(v, count == 1);
        verify_block(v, &instr->body);
        verify_block(v, &instr->otherwise);
        break;
    case IR_BLOCK: verify_labelled_block(v, instr); break;
    case IR_EXIT: verify_exit(v, instr); break;
    case IR_LOOP: verify_loop(v, instr); break;
    }
    // Other passes visit both blocks of every instruction, whatever its kind.
    bool has_body = instr->kind == IR_IF || instr->kind == IR_BLOCK || instr->kind == IR_LOOP;
    CHECK(v, has_body || !instr->body.instrs.count);
    CHECK(v, instr->kind == IR_IF || !instr->otherwise.instrs.count);
    define(v, instr->result, instr);
}

// An operator that defers must be the first operand of a later instruction in the same block.
static void verify_consumer(Verifier *v, const Instr *producer) {
    if (v->stage < AFTER_EFFECTS || !producer->consumer) return;
    const Instr *consumer = producer->consumer;
    v->place = producer->span;
    CHECK(v, state_of(v, consumer->result)->holder == v->lambda);
    CHECK(v, consumer->args.count && consumer->args.items[0] == producer->result);
}

static void verify_block(Verifier *v, const Block *block) {
    VEC_EACH (instr, block->instrs) verify_instr(v, *instr);
    use(v, block->result);
    CHECK(v, !is_cell(block->result));
    VEC_EACH (instr, block->instrs) verify_consumer(v, *instr);
    VEC_EACH (instr, block->instrs) forget(v, (*instr)->result);
}

// Lambdas

// Passes the values that `lambda` captures from one holder to another.
static void hand_over_captures(Verifier *v, const Lambda *lambda, const Lambda *from,
                               const Lambda *to) {
    VEC_EACH (captured, lambda->captures) {
        VarState *state = state_of(v, *captured);
        CHECK(v, (*captured)->is_captured && state->holder == from);
        state->holder = to;
    }
}

static void verify_lambda(Verifier *v, const Lambda *lambda) {
    CHECK(v, lambda && lambda->id < v->program->lambdas.count);
    CHECK(v, v->program->lambdas.items[lambda->id] == lambda && !v->is_closed[lambda->id]);
    v->is_closed[lambda->id] = true;

    const Lambda *outer = v->lambda;
    const Var *inputs[] = {lambda->self, lambda->pipe, lambda->accumulator};
    hand_over_captures(v, lambda, outer, lambda);
    v->lambda = lambda;
    for (size_t i = 0; i < COUNT_OF(inputs); i++) define(v, inputs[i], NULL);
    VEC_EACH (param, lambda->params) define(v, param->argument, NULL);

    verify_block(v, &lambda->body);

    for (size_t i = 0; i < COUNT_OF(inputs); i++) forget(v, inputs[i]);
    VEC_EACH (param, lambda->params) forget(v, param->argument);
    v->lambda = outer;
    hand_over_captures(v, lambda, lambda, outer);
}

void verify_program(Arena *arena, const Program *program, IrStage stage) {
    if (!is_test_build) return;
    Verifier verifier = {
        .program = program,
        .stage = stage,
        .vars = ARENA_ARRAY(arena, VarState, program->var_count),
        .is_closed = ARENA_ARRAY(arena, bool, program->lambdas.count),
    };
    verify_lambda(&verifier, program->main);
}

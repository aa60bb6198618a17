// captures.c: finds the values that each lambda takes from the code around it, and how often each
// value is used.
#include "passes/passes.h"

typedef struct {
    Arena *arena;
    Lambda *lambda;
    const Lambda **known_to; // By Var: the last lambda found to define or capture it.
} Finder;

static void define(Finder *finder, const Var *var) {
    if (var) finder->known_to[var->id] = finder->lambda;
}

static void use(Finder *finder, Var *var) {
    if (!var || var->constant || finder->known_to[var->id] == finder->lambda) return;
    define(finder, var);
    var->is_captured = true;
    VEC_PUSH(finder->arena, finder->lambda->captures, var);
}

static void find_in_lambda(Finder *finder, Lambda *lambda);

static void mark_stream_body(Instr *instr, void *context) {
    const Finder *finder = context;
    Lambda *body = is_prim(instr, PRIM_STREAM) ? known_lambda(instr->args.items[0]) : NULL;
    if (body) body->is_stream_body = finder->lambda->makes_stream = true;
}

static void find_in_nested(Instr *instr, void *finder) {
    if (instr->kind == IR_CLOSURE) find_in_lambda(finder, instr->lambda);
}

static void define_results(Instr *instr, void *finder) {
    define(finder, instr->result);
    define(finder, instr->state);
    define(finder, instr->rounds);
}

static void read_var(Finder *finder, Var *var, bool only_tests) {
    if (var) var->readers += !only_tests;
    use(finder, var);
}

static void use_operands(Instr *instr, void *context) {
    Finder *finder = context;
    if (is_idle(instr)) return;
    Lambda *lambda = finder->lambda;
    lambda->size++;
    lambda->has_loop |= instr->kind == IR_LOOP ||
                        (instr->kind == IR_BUILTIN && instr->builtin->effects & RILL_STAGE);
    VEC_EACH (arg, instr->args) read_var(finder, *arg, only_tests(instr));
    if (is_prim(instr, PRIM_INVOKE) || is_prim(instr, PRIM_INVOKE_IMPLICIT))
        instr->args.items[0]->callers++;
    read_var(finder, instr->body.result, false);
    read_var(finder, instr->otherwise.result, false);
    if (instr->kind != IR_CLOSURE) return;
    lambda->size += instr->lambda->size;
    lambda->has_loop |= instr->lambda->has_loop;
    // Any other closure may run many times.
    VEC_EACH (captured, instr->lambda->captures)
        read_var(finder, *captured, instr->lambda->is_stream_body);
}

static void find_in_lambda(Finder *finder, Lambda *lambda) {
    visit_block(&lambda->body, find_in_nested, finder);
    finder->lambda = lambda;
    visit_block(&lambda->body, mark_stream_body, finder);
    VEC_EACH (param, lambda->params) define(finder, param->argument);
    define(finder, lambda->self);
    define(finder, lambda->pipe);
    define(finder, lambda->accumulator);
    visit_block(&lambda->body, define_results, finder);
    visit_block(&lambda->body, use_operands, finder);
    read_var(finder, lambda->body.result, false);
}

static void count_mentions(Instr *instr, void *context) {
    size_t *mentions = context;
    if (is_idle(instr) || only_tests(instr) || is_prim(instr, PRIM_DESCRIBE)) return;
    VEC_EACH (arg, instr->args) {
        const Lambda *lambda = known_lambda(*arg);
        if (lambda) mentions[lambda->id]++;
    }
}

void find_captures(Arena *arena, Program *program) {
    Finder finder = {arena, NULL, ARENA_ARRAY(arena, const Lambda *, program->var_count)};
    find_in_lambda(&finder, program->main);
    size_t *mentions = ARENA_ARRAY(arena, size_t, program->lambdas.count);
    VEC_EACH (lambda, program->lambdas) visit_block(&(*lambda)->body, count_mentions, mentions);
    VEC_EACH (lambda, program->lambdas) (*lambda)->has_one_caller = mentions[(*lambda)->id] == 1;
}

// captures.c: finds the values that each lambda takes from the code around it.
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

static void find_in_nested(Instr *instr, void *finder) {
    if (instr->kind == IR_CLOSURE) find_in_lambda(finder, instr->lambda);
}

static void define_results(Instr *instr, void *finder) {
    define(finder, instr->result);
    define(finder, instr->state);
    define(finder, instr->rounds);
}

static void use_operands(Instr *instr, void *context) {
    Finder *finder = context;
    if (is_idle(instr)) return;
    finder->lambda->size++;
    VEC_EACH (arg, instr->args) use(finder, *arg);
    use(finder, instr->body.result);
    use(finder, instr->otherwise.result);
    if (instr->kind != IR_CLOSURE) return;
    finder->lambda->size += instr->lambda->size;
    VEC_EACH (captured, instr->lambda->captures) use(finder, *captured);
}

static void find_in_lambda(Finder *finder, Lambda *lambda) {
    visit_block(&lambda->body, find_in_nested, finder);
    finder->lambda = lambda;
    VEC_EACH (param, lambda->params) define(finder, param->argument);
    define(finder, lambda->self);
    define(finder, lambda->pipe);
    define(finder, lambda->accumulator);
    visit_block(&lambda->body, define_results, finder);
    visit_block(&lambda->body, use_operands, finder);
    use(finder, lambda->body.result);
}

void find_captures(Arena *arena, Program *program) {
    Finder finder = {arena, NULL, ARENA_ARRAY(arena, const Lambda *, program->var_count)};
    find_in_lambda(&finder, program->main);
}

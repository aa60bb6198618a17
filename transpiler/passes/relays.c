// relays.c: finds where a stream closure calls itself and yields all that it gets, as a walk over a
// tree does: `$walk($node.left) -> seq({ $ -> yield })`.
#include "passes/passes.h"

// Whether all that it does is to yield its argument.
static bool only_yields(const Lambda *lambda) {
    if (lambda->params.count != 1) return false;
    const Var *chunk = lambda->params.items[0].argument;
    size_t yields = 0;
    VEC_EACH (item, lambda->body.instrs) {
        const Instr *instr = *item;
        // A chunk is a valid value, and so passes these.
        bool is_check = is_prim(instr, PRIM_REQUIRE_PARAMETER) &&
                        (RillKinds)instr->args.items[1]->constant->number == RILL_ANY;
        if (!is_check && !is_prim(instr, PRIM_YIELD)) return false;
        if (instr->args.items[0] != chunk) return false;
        yields += !is_check;
    }
    return yields == 1 && lambda->body.result == chunk;
}

// Whether the instructions from `next` on do nothing with the stream but relay it.
static bool is_relayed(const Block *block, size_t next, const Var *stream) {
    for (; next < block->instrs.count; next++) {
        const Instr *instr = block->instrs.items[next];
        bool is_check = is_prim(instr, PRIM_REQUIRE_JSON) && instr->args.items[0] == stream;
        if (is_check || instr->kind == IR_CLOSURE) continue;
        if (instr->kind != IR_BUILTIN || instr->builtin->id != BUILTIN_seq) return false;
        const Lambda *body = known_lambda(instr->args.items[1]);
        return instr->args.items[0] == stream && stream->readers == 1 && body &&
               only_yields(body) && (!instr->consumer || is_prim(instr->consumer, PRIM_DRAIN));
    }
    return false;
}

static bool lies_in(const Lambda *lambda, const Lambda *outer) {
    while (lambda && lambda != outer) lambda = lambda->outer;
    return lambda;
}

static void find_in_block(const Lambda *lambda, const Block *block) {
    for (size_t i = 0; i < block->instrs.count; i++) {
        Instr *instr = block->instrs.items[i];
        find_in_block(lambda, &instr->body);
        find_in_block(lambda, &instr->otherwise);
        Lambda *callee = is_prim(instr, PRIM_INVOKE) ? known_lambda(instr->args.items[0]) : NULL;
        if (callee && callee->makes_stream && callee->params.count && lies_in(lambda, callee) &&
            is_relayed(block, i + 1, instr->result))
            instr->is_relayed = callee->relays_itself = true;
    }
}

void find_relays(const Program *program) {
    VEC_EACH (lambda, program->lambdas) find_in_block(*lambda, &(*lambda)->body);
}

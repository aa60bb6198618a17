#include "lang/regex/bytecode.h"

#include "core/heap.h"

#include <ctype.h>
#include <stdlib.h>

// The tree is compiled twice: without a program, to learn its size, and then into one.
typedef struct {
    RillReProgram *program;
    RillCharRange *ranges;
    uint32_t length, range_count, register_count;
    bool backward;
} Compiler;

static void compile(Compiler *compiler, const RillReNode *node);

static uint32_t emit(Compiler *compiler, RillReInstruction instruction) {
    instruction.backward = compiler->backward;
    if (compiler->program) compiler->program->code[compiler->length] = instruction;
    return compiler->length++;
}

// Makes the next instruction the target of an earlier one.
static void land(Compiler *compiler, uint32_t earlier) {
    if (compiler->program) compiler->program->code[earlier].target = compiler->length;
}

static void mark_ascii(RillReInstruction *test, uint32_t first, uint32_t last) {
    for (uint32_t c = first; c <= last && c < 0x80; c++)
        test->ascii[c / 64] |= UINT64_C(1) << c % 64;
}

static void compile_character(Compiler *compiler, const RillReNode *node) {
    uint32_t code = node->code_point;
    RillReInstruction test = {.op = RILL_OP_CHAR, .value = code, .caseless = node->caseless};
    mark_ascii(&test, code, code);
    if (node->caseless && code < 0x80) mark_ascii(&test, tolower((int)code), tolower((int)code));
    emit(compiler, test);
}

static void compile_set(Compiler *compiler, const RillReNode *node) {
    RillReInstruction test = {.op = RILL_OP_SET,
                              .value = compiler->range_count,
                              .count = node->set.count,
                              .negated = node->negated};
    for (size_t i = 0; i < node->set.count; i++, compiler->range_count++) {
        if (compiler->program) compiler->ranges[compiler->range_count] = node->set.ranges[i];
        mark_ascii(&test, node->set.ranges[i].first, node->set.ranges[i].last);
    }
    for (int half = 0; node->negated && half < 2; half++) test.ascii[half] = ~test.ascii[half];
    emit(compiler, test);
}

static void compile_sequence(Compiler *compiler, const RillReNode *node) {
    size_t count = 0;
    for (const RillReNode *term = node->child; term; term = term->next, count++)
        if (!compiler->backward) compile(compiler, term);
    if (!compiler->backward) return;

    const RillReNode **terms = rill_new(count * sizeof *terms);
    count = 0;
    for (const RillReNode *term = node->child; term; term = term->next) terms[count++] = term;
    while (count > 0) compile(compiler, terms[--count]);
}

// Until the end is known, each jump to it holds the place of the jump before, and the first 0.
static void compile_choice(Compiler *compiler, const RillReNode *node) {
    uint32_t jump = 0;
    const RillReNode *alternative = node->child;
    for (; alternative->next; alternative = alternative->next) {
        uint32_t fork = emit(compiler, (RillReInstruction){.op = RILL_OP_FORK});
        compile(compiler, alternative);
        jump = emit(compiler, (RillReInstruction){.op = RILL_OP_JUMP, .target = jump});
        land(compiler, fork);
    }
    compile(compiler, alternative);
    while (compiler->program && jump != 0) {
        uint32_t before = compiler->program->code[jump].target;
        land(compiler, jump);
        jump = before;
    }
}

static void compile_group(Compiler *compiler, const RillReNode *node) {
    uint32_t start = 2 * node->group;
    emit(compiler, (RillReInstruction){.op = RILL_OP_SAVE, .value = start + compiler->backward});
    compile(compiler, node->child);
    emit(compiler, (RillReInstruction){.op = RILL_OP_SAVE, .value = start + !compiler->backward});
}

static RillReInstruction with_op(RillReInstruction instruction, RillReOp op) {
    instruction.op = op;
    return instruction;
}

static void compile_repeat(Compiler *compiler, const RillReNode *node) {
    RillReInstruction loop = {.least = node->least, .most = node->most, .lazy = node->lazy};
    if (!node->lazy && (node->child->kind == RILL_RE_CHAR || node->child->kind == RILL_RE_SET)) {
        emit(compiler, with_op(loop, RILL_OP_RUN));
        compile(compiler, node->child);
        return;
    }
    loop.value = compiler->register_count;
    compiler->register_count += 2;
    emit(compiler, with_op(loop, RILL_OP_ENTER_LOOP));
    loop.target = emit(compiler, with_op(loop, RILL_OP_CHOOSE_ROUND));
    if (rill_may_match_empty(node->child)) emit(compiler, with_op(loop, RILL_OP_START_ROUND));
    uint32_t inner = 2 * (node->end_group - node->first_group);
    if (inner > 0)
        emit(compiler, (RillReInstruction){
                           .op = RILL_OP_FORGET, .value = 2 * node->first_group, .count = inner});
    compile(compiler, node->child);
    emit(compiler, with_op(loop, RILL_OP_END_ROUND));
    land(compiler, loop.target);
}

static void compile_look(Compiler *compiler, const RillReNode *node) {
    uint32_t look =
        emit(compiler, (RillReInstruction){.op = RILL_OP_LOOK, .negated = node->negated});
    bool outer = compiler->backward;
    compiler->backward = node->behind;
    compile(compiler, node->child);
    emit(compiler, (RillReInstruction){.op = RILL_OP_ACCEPT});
    compiler->backward = outer;
    land(compiler, look);
}

static void compile_simple(Compiler *compiler, const RillReNode *node, RillReOp op) {
    emit(compiler,
         (RillReInstruction){
             .op = op, .value = node->group, .caseless = node->caseless, .negated = node->negated});
}

static void compile(Compiler *compiler, const RillReNode *node) {
    switch (node->kind) {
    case RILL_RE_CHAR: compile_character(compiler, node); break;
    case RILL_RE_SET: compile_set(compiler, node); break;
    case RILL_RE_SEQUENCE: compile_sequence(compiler, node); break;
    case RILL_RE_CHOICE: compile_choice(compiler, node); break;
    case RILL_RE_GROUP: compile_group(compiler, node); break;
    case RILL_RE_REPEAT: compile_repeat(compiler, node); break;
    case RILL_RE_LOOK: compile_look(compiler, node); break;
    case RILL_RE_BACKREFERENCE: compile_simple(compiler, node, RILL_OP_BACKREFERENCE); break;
    case RILL_RE_START: compile_simple(compiler, node, RILL_OP_START); break;
    case RILL_RE_END: compile_simple(compiler, node, RILL_OP_END); break;
    case RILL_RE_BOUNDARY: compile_simple(compiler, node, RILL_OP_BOUNDARY); break;
    }
}

static Compiler compile_tree(const RillReTree *tree, RillReProgram *program,
                             RillCharRange *ranges) {
    Compiler compiler = {program, ranges, .register_count = 2 * (tree->group_count + 1)};
    compile(&compiler, tree->root);
    emit(&compiler, (RillReInstruction){.op = RILL_OP_SAVE, .value = 1});
    emit(&compiler, (RillReInstruction){.op = RILL_OP_ACCEPT});
    return compiler;
}

RillReProgram *rill_compile_pattern(const RillReTree *tree) {
    Compiler size = compile_tree(tree, NULL, NULL);
    RillReProgram *program = malloc(sizeof *program + size.length * sizeof *program->code +
                                    size.range_count * sizeof(RillCharRange));
    if (!program) return NULL;
    RillCharRange *ranges = (RillCharRange *)(program->code + size.length);
    program->register_count = size.register_count;
    program->ranges = ranges;
    compile_tree(tree, program, ranges);
    return program;
}

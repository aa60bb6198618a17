// regroup.c: the operators that repackage or thin out elements without a body, as steps of a loop.
#include "specialise/flow.h"

static void windows_begin(Specialiser *sp, Stage *stage, const Run *run) {
    (void)run;
    stage->target = WRITE(sp, PRIM_WINDOWS, stage->operand, stage->stride);
}

static Value *holds(Specialiser *sp, const Stage *stage, Value *count) {
    return WRITE(sp, PRIM_EQUAL_INT, WRITE(sp, PRIM_WINDOWS_HELD, stage->target), count);
}

static void pass_window_on(Specialiser *sp, Stage *stage) {
    const Type *type = type_sequence(sp->arena, RILL_IS(LIST), stage->input);
    Value *window = WRITE_AS(sp, type, PRIM_WINDOWS_PEEK, stage->target);
    WRITE(sp, PRIM_WINDOWS_ADVANCE, stage->target);
    feed(sp, stage->next, &(Run){.loop = stage->rest.stmt}, window);
}

static void windows_step(Specialiser *sp, Stage *stage, const Run *run, Value *element) {
    (void)run;
    WRITE(sp, PRIM_WINDOWS_ADD, stage->target, element);
    Opened full = open_when(sp, holds(sp, stage, stage->operand));
    pass_window_on(sp, stage);
    close_stmt(sp, full);
}

static void windows_flush(Specialiser *sp, Stage *stage) {
    Value *round;
    Opened loop = open_loop(sp, NULL, &round);
    loop.stmt->note = "what is left of the last windows";
    leave_when(sp, holds(sp, stage, number_value(sp, 0)), stage->rest.stmt);
    pass_window_on(sp, stage);
    close_stmt(sp, loop);
}

static void flatten_step(Specialiser *sp, Stage *stage, const Run *run, Value *list) {
    Value *round;
    Opened loop = open_loop(sp, length_of(sp, list), &round);
    // Later stages were planned for the depth of the chain's own loop.
    sp->at.loops--;
    feed(sp, stage->next, run, WRITE_AS(sp, type_element(stage->input), PRIM_ITEM, list, round));
    sp->at.loops++;
    close_stmt(sp, loop);
}

static void unique_begin(Specialiser *sp, Stage *stage, const Run *run) {
    (void)run;
    stage->target = WRITE(sp, PRIM_SEEN, stage->operand);
}

static void unique_step(Specialiser *sp, Stage *stage, const Run *run, Value *element) {
    Value *kept = WRITE(sp, PRIM_IF_UNSEEN, stage->target, element);
    Value *is_new = WRITE(sp, PRIM_IS, kept, number_value(sp, RILL_ANY));
    feed_when(sp, stage, run, is_new, retype(sp, kept, stage->input));
}

const StageClass windows_stage = {
    .begin = windows_begin, .step = windows_step, .flush = windows_flush};
const StageClass flatten_stage = {.step = flatten_step, .multiplies = true};
const StageClass unique_stage = {.begin = unique_begin, .step = unique_step};

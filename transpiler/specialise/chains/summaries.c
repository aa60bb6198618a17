// summaries.c: the functions of `col` that end a loop with a summary of its elements.
#include "specialise/chains/classes.h"

#include "specialise/control/guard.h"
#include "specialise/rules/checks.h"
#include "specialise/rules/comparisons.h"
#include "specialise/rules/library.h"
#include "specialise/rules/numbers.h"

static void count_step(Specialiser *sp, Stage *stage, const Run *run, Value *element) {
    (void)run, (void)element;
    count_one(sp, stage->counter);
}

static Value *count_end(Specialiser *sp, Stage *stage) {
    (void)sp;
    return stage->counter;
}

// The runtime has the halt for no elements at all.
static void require_some(Specialiser *sp, const Stage *stage) {
    Value *is_empty = equality(sp, stage->counter, number_value(sp, 0));
    fail_when(sp, is_empty, UNKNOWN_CODE, stage->instr, VALUES(make_list(sp, NO_VALUES)));
}

// `col::sum` and `col::mean`

static void sum_begin(Specialiser *sp, Stage *stage, const Run *run) {
    (void)run;
    carry_begin(sp, &stage->state, stage->instr, number_value(sp, 0), "total");
}

// The runtime has the halt for anything else.
static Value *require_number(Specialiser *sp, const Stage *stage, Value *element) {
    if (type_is(element->type, RILL_IS(NUMBER))) return element;
    Value *is_misfit = negation(sp, is_of_kinds(sp, element, RILL_IS(NUMBER)));
    fail_when(sp, is_misfit, UNKNOWN_CODE, stage->instr, VALUES(make_list(sp, VALUES(element))));
    return narrowed(sp, element, RILL_IS(NUMBER));
}

static void sum_step(Specialiser *sp, Stage *stage, const Run *run, Value *element) {
    (void)run;
    element = require_number(sp, stage, element);
    carry_on(sp, &stage->state,
             arithmetic(sp, PRIM_ADD, carried_state(sp, &stage->state), element));
}

static Value *sum_end(Specialiser *sp, Stage *stage) { return read_slots(sp, &stage->state.slots); }

static void mean_begin(Specialiser *sp, Stage *stage, const Run *run) {
    sum_begin(sp, stage, run);
    counting_begin(sp, stage, run);
}

static void mean_step(Specialiser *sp, Stage *stage, const Run *run, Value *element) {
    sum_step(sp, stage, run, element);
    count_step(sp, stage, run, element);
}

static Value *mean_end(Specialiser *sp, Stage *stage) {
    require_some(sp, stage);
    return WRITE(sp, PRIM_DIVIDE, sum_end(sp, stage), stage->counter);
}

// `col::min`, `col::max` and `col::top`

static void extreme_begin(Specialiser *sp, Stage *stage, const Run *run) {
    (void)run;
    stage->counter = new_counter(sp);
    const Type *type = stage->input->kinds ? stage->input : type_integer(sp->arena, 0, 0);
    stage->store = write_declaration(sp, type, "best");
}

static void extreme_step(Specialiser *sp, Stage *stage, const Run *run, Value *element) {
    (void)run;
    Value *best = stage->store;
    Values order = stage->instr->builtin->id == BUILTIN_col_min ? VALUES(element, best)
                                                                : VALUES(best, element);
    Value *is_better = number_order(sp, order.items[0], order.items[1], false);
    Value *is_first = equality(sp, count_one(sp, stage->counter), number_value(sp, 0));
    Opened when = open_when(sp, either(sp, is_first, is_better));
    write_assignment(sp, stage->store, element);
    close_stmt(sp, when);
}

static Value *extreme_end(Specialiser *sp, Stage *stage) {
    require_some(sp, stage);
    return stage->store;
}

static void top_begin(Specialiser *sp, Stage *stage, const Run *run) {
    (void)run;
    stage->store = WRITE(sp, PRIM_TOP, stage->count);
}

// Few elements get in, and the others then need never be built.
static void top_step(Specialiser *sp, Stage *stage, const Run *run, Value *element) {
    (void)run;
    Value *key = stage->body ? run_body(sp, stage, element, NULL, (Jumps){0}) : element;
    Opened when = open_when(sp, WRITE(sp, PRIM_TOP_ADMITS, stage->store, key));
    WRITE(sp, PRIM_TOP_ADD, stage->store, key, element);
    close_stmt(sp, when);
}

static Value *top_end(Specialiser *sp, Stage *stage) {
    return WRITE_AS(sp, type_list(sp->arena, stage->input), PRIM_TOP_LIST, stage->store);
}

#define SUMMARY(name) .begin = name##_begin, .step = name##_step, .end = name##_end
const StageClass count_stage = {.begin = counting_begin, .step = count_step, .end = count_end};
const StageClass sum_stage = {SUMMARY(sum)};
const StageClass mean_stage = {SUMMARY(mean)};
const StageClass extreme_stage = {SUMMARY(extreme)};
const StageClass top_stage = {SUMMARY(top)};

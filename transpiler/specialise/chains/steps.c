// steps.c: the operators that pass elements on one by one, as steps of a loop.
#include "specialise/chains/classes.h"

#include "specialise/chains/feeder.h"
#include "specialise/rules/checks.h"
#include "specialise/rules/comparisons.h"
#include "specialise/rules/numbers.h"

static void map_step(Specialiser *sp, Stage *stage, const Run *run, Value *element) {
    Opened round = open_block(sp);
    feed(sp, stage->next, run, run_body(sp, stage, element, NULL, (Jumps){run->exit, round.stmt}));
    close_stmt(sp, round);
}

static Value *test(Specialiser *sp, const Stage *stage, Value *element) {
    bool is_filter = stage->instr->builtin->id == BUILTIN_filter;
    Value *verdict = run_body(sp, stage, element, NULL, (Jumps){0});
    return require_bool(sp, verdict, is_filter ? RILL_R001 : RILL_TYPE_MISMATCH, is_filter);
}

static void filter_step(Specialiser *sp, Stage *stage, const Run *run, Value *element) {
    pass_on_when(sp, stage, run, test(sp, stage, element), element);
}

static void scan_begin(Specialiser *sp, Stage *stage, const Run *run) {
    (void)run;
    carry_begin(sp, &stage->state, stage->instr, stage->seed, "accumulator");
}

static void scan_step(Specialiser *sp, Stage *stage, const Run *run, Value *element) {
    Opened round = open_block(sp);
    Value *accumulator = copy_slots(sp, &stage->state.slots);
    Value *result = run_body(sp, stage, element, accumulator, (Jumps){run->exit, round.stmt});
    carry_on(sp, &stage->state, result);
    feed(sp, stage->next, run, result);
    close_stmt(sp, round);
}

void counting_begin(Specialiser *sp, Stage *stage, const Run *run) {
    (void)run;
    stage->counter = new_counter(sp);
}

static void enumerate_step(Specialiser *sp, Stage *stage, const Run *run, Value *element) {
    static const char *const keys[] = {"index", "value"};
    const Shape *shape = shape_of(sp, RILL_DICT, (Keys){keys, COUNT_OF(keys)});
    feed(sp, stage->next, run,
         make_shaped(sp, shape, VALUES(count_one(sp, stage->counter), element)));
}

static void skip_step(Specialiser *sp, Stage *stage, const Run *run, Value *element) {
    pass_on_when(sp, stage, run,
                 WRITE(sp, PRIM_LESS_EQUAL_INT, stage->count, count_one(sp, stage->counter)),
                 element);
}

// The feeder has left them out already.
static void skipped_step(Specialiser *sp, Stage *stage, const Run *run, Value *element) {
    feed(sp, stage->next, run, element);
}

static void take_begin(Specialiser *sp, Stage *stage, const Run *run) {
    counting_begin(sp, stage, run);
    stage->store = least_of(sp, stage->count, write_ceiling(sp));
}

static Value *takes_nothing(Specialiser *sp, Stage *stage) {
    return equality(sp, stage->count, number_value(sp, 0));
}

// The rest of the round comes first, so that nothing is pulled beyond the last element.
static void feed_then_stop(Specialiser *sp, Stage *stage, const Run *run, Value *element,
                           Value *is_last) {
    feed(sp, stage->next, run, element);
    leave_when(sp, is_last, run->exit);
}

static void take_step(Specialiser *sp, Stage *stage, const Run *run, Value *element) {
    if (stage->limits_feeder) {
        feed(sp, stage->next, run, element);
        return;
    }
    Value *taken = arithmetic(sp, PRIM_ADD, count_one(sp, stage->counter), number_value(sp, 1));
    feed_then_stop(sp, stage, run, element, WRITE(sp, PRIM_LESS_EQUAL_INT, stage->store, taken));
}

static void stop_when_step(Specialiser *sp, Stage *stage, const Run *run, Value *element) {
    feed_then_stop(sp, stage, run, element, test(sp, stage, element));
}

static void start_when_begin(Specialiser *sp, Stage *stage, const Run *run) {
    (void)run;
    stage->store = write_declaration(sp, &type_bool, "started");
    write_assignment(sp, stage->store, bool_value(sp, false));
}

static void start_when_step(Specialiser *sp, Stage *stage, const Run *run, Value *element) {
    Opened waiting = open_when(sp, negation(sp, stage->store));
    write_assignment(sp, stage->store, test(sp, stage, element));
    close_stmt(sp, waiting);
    pass_on_when(sp, stage, run, stage->store, element);
}

const StageClass seq_stage = {.step = map_step, .is_counted = true, .keeps_count = true};
const StageClass fan_stage = {.step = map_step, .keeps_count = true};
const StageClass filter_stage = {.step = filter_step};
const StageClass acc_stage = {
    .begin = scan_begin, .step = scan_step, .is_counted = true, .keeps_count = true};
const StageClass enumerate_stage = {
    .begin = counting_begin, .step = enumerate_step, .keeps_count = true};
const StageClass skip_stage = {.begin = counting_begin, .step = skip_step};
const StageClass skipped_stage = {.step = skipped_step, .keeps_count = true};
const StageClass take_stage = {
    .begin = take_begin, .skips_loop = takes_nothing, .step = take_step, .cuts = true};
const StageClass stop_when_stage = {.step = stop_when_step, .cuts = true};
const StageClass start_when_stage = {.begin = start_when_begin, .step = start_when_step};

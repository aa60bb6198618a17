// sinks.c: the operators that end a loop and give its result.
#include "specialise/flow.h"

// Without the type of its elements, a builder gets no room in advance.
static Value *new_builder(Specialiser *sp, const Run *run, const Type *element) {
    // A range may claim far more elements than the ceiling or a halt lets through.
    enum { MAX_RESERVED = 1 << 22 };
    if (!run->rounds || !element) return WRITE(sp, PRIM_BUILDER, number_value(sp, 0));
    Value *count = WRITE(sp, PRIM_MINIMUM_INT, run->rounds, number_value(sp, MAX_RESERVED));
    return WRITE(sp, element->kinds & RILL_IS(NUMBER) ? PRIM_BUILDER : PRIM_BOXED_BUILDER, count);
}

static void push_input(Specialiser *sp, const Stage *stage, Value *element) {
    bool is_number = stage->input->kinds == RILL_IS(NUMBER) && !stage->input->may_be_wide;
    WRITE(sp, is_number ? PRIM_PUSH_NUMBER : PRIM_PUSH, stage->target, element);
}

static const Type *list_of_input(Specialiser *sp, const Stage *stage) {
    return type_sequence(sp->arena, RILL_IS(LIST), stage->input);
}

static void collect_begin(Specialiser *sp, Stage *stage, const Run *run) {
    stage->target = new_builder(sp, run, stage->input);
    begin_counter(sp, stage);
}

static void collect_step(Specialiser *sp, Stage *stage, const Run *run, Value *element) {
    (void)run;
    push_input(sp, stage, element);
    count_one(sp, stage);
}

// With the length counted apart, a list that is only measured is never built.
static Value *collect_end(Specialiser *sp, Stage *stage) {
    Value *list = WRITE_AS(sp, list_of_input(sp, stage), PRIM_BUILT, stage->target);
    list->length = read_slots(sp, &stage->counter, false);
    return list;
}

static void print_step(Specialiser *sp, Stage *stage, const Run *run, Value *element) {
    (void)stage, (void)run;
    WRITE(sp, PRIM_OUTPUT_LINE, element);
}

static void drop_step(Specialiser *sp, Stage *stage, const Run *run, Value *element) {
    (void)sp, (void)stage, (void)run, (void)element;
}

static Value *empty_end(Specialiser *sp, Stage *stage) {
    (void)stage;
    return unset_value(sp);
}

static void fold_begin(Specialiser *sp, Stage *stage, const Run *run) {
    (void)run;
    carry_begin(sp, &stage->state, stage->operand ? stage->operand : number_value(sp, 0), "total");
}

static Value *read_state(Specialiser *sp, const Stage *stage) {
    // Fields are assigned one by one, and the later ones may need the earlier as they were.
    return read_slots(sp, &stage->state.slots, !stage->state.slots.local);
}

static void fold_step(Specialiser *sp, Stage *stage, const Run *run, Value *element) {
    (void)run;
    carry_on(sp, &stage->state, run_body(sp, stage, element, read_state(sp, stage), (Jumps){0}));
}

// The runtime has the halt for anything else.
static Value *require_number(Specialiser *sp, const Stage *stage, Value *element) {
    if (type_is(element->type, RILL_IS(NUMBER))) return element;
    Value *is_number = WRITE(sp, PRIM_IS, element, number_value(sp, RILL_IS(NUMBER)));
    Opened misfit = open_when(sp, negation(sp, is_number));
    write_builtin(sp, stage->instr, VALUES(WRITE(sp, PRIM_SAFE_LIST, element)), NULL);
    close_stmt(sp, misfit);
    return retype(sp, element, type_narrow(sp->arena, element->type, RILL_IS(NUMBER)));
}

static void sum_step(Specialiser *sp, Stage *stage, const Run *run, Value *element) {
    (void)run;
    element = require_number(sp, stage, element);
    carry_on(sp, &stage->state, arithmetic(sp, PRIM_ADD, read_state(sp, stage), element));
}

static Value *fold_end(Specialiser *sp, Stage *stage) {
    return read_slots(sp, &stage->state.slots, false);
}

static void sort_begin(Specialiser *sp, Stage *stage, const Run *run) {
    stage->target = new_builder(sp, run, stage->input);
    stage->keys =
        new_builder(sp, run, stage->key_type && !stage->key_type->shape ? stage->key_type : NULL);
}

static size_t key_width(const Type *key) {
    return key && key->kinds == RILL_IS(TUPLE) && key->shape ? key->shape->keys.count : 0;
}

static void sort_step(Specialiser *sp, Stage *stage, const Run *run, Value *element) {
    (void)run;
    Value *key = run_body(sp, stage, element, NULL, (Jumps){0});
    if (!stage->key_type) stage->key_type = key->type;
    size_t width = key_width(stage->key_type);
    push_input(sp, stage, element);
    if (!width) WRITE(sp, PRIM_PUSH, stage->keys, key);
    for (size_t i = 0; i < width; i++)
        WRITE(sp, PRIM_PUSH, stage->keys, field_at(sp, key, stage->key_type, i));
}

static Value *sort_end(Specialiser *sp, Stage *stage) {
    Value *items = WRITE(sp, PRIM_BUILT, stage->target), *keys = WRITE(sp, PRIM_BUILT, stage->keys);
    Value *width = number_value(sp, (double)key_width(stage->key_type));
    return WRITE_AS(sp, list_of_input(sp, stage), PRIM_SORT, items, keys, width);
}

static void groups_begin(Specialiser *sp, Stage *stage, const Run *run) {
    (void)run;
    stage->target = write_prim(sp, PRIM_GROUPS, NULL, (Values){0});
}

static Value *groups_end(Specialiser *sp, Stage *stage) {
    return WRITE(sp, PRIM_GROUPED, stage->target);
}

static void count_by_step(Specialiser *sp, Stage *stage, const Run *run, Value *element) {
    (void)run;
    WRITE(sp, PRIM_GROUP_COUNT, stage->target, run_body(sp, stage, element, NULL, (Jumps){0}));
}

static void fold_by_step(Specialiser *sp, Stage *stage, const Run *run, Value *element) {
    (void)run;
    if (!stage->state.type) carry_allow(sp, &stage->state, stage->operand->type);
    Value *key = call_body(sp, &(Call){stage->key, element, NULL, VALUES(element)}, (Jumps){0});
    Value *slot = WRITE(sp, PRIM_GROUP, stage->target, key);
    Value *state = WRITE_AS(sp, stage->state.type, PRIM_GROUP_STATE, slot, stage->operand);
    Value *next = run_body(sp, stage, element, state, (Jumps){0});
    WRITE(sp, PRIM_SET_GROUP_STATE, slot, next);
    carry_allow(sp, &stage->state, next->type);
}

static void group_by_step(Specialiser *sp, Stage *stage, const Run *run, Value *element) {
    (void)run;
    Value *key = run_body(sp, stage, element, NULL, (Jumps){0});
    WRITE(sp, PRIM_GROUP_ADD, WRITE(sp, PRIM_GROUP, stage->target, key), element);
}

static Value *group_by_end(Specialiser *sp, Stage *stage) {
    return WRITE(sp, PRIM_GROUPED_LISTS, stage->target);
}

static void extreme_begin(Specialiser *sp, Stage *stage, const Run *run) {
    (void)run;
    begin_counter(sp, stage);
    stage->state.slots = declare_slots(sp, stage->input, false, "best");
}

static void extreme_step(Specialiser *sp, Stage *stage, const Run *run, Value *element) {
    (void)run;
    Value *best = read_slots(sp, &stage->state.slots, false);
    Values order = stage->instr->builtin->id == BUILTIN_col_min ? VALUES(element, best)
                                                                : VALUES(best, element);
    Value *is_better = write_prim(sp, PRIM_LESS_DOUBLE, NULL, order);
    Value *is_first = equality(sp, count_one(sp, stage), number_value(sp, 0));
    Opened when = open_when(sp, WRITE(sp, PRIM_OR, is_first, is_better));
    assign_slots(sp, &stage->state.slots, element);
    close_stmt(sp, when);
}

// The runtime has the halt for no elements at all.
static Value *extreme_end(Specialiser *sp, Stage *stage) {
    Opened when =
        open_when(sp, equality(sp, read_slots(sp, &stage->counter, false), number_value(sp, 0)));
    write_builtin(sp, stage->instr, VALUES(write_prim(sp, PRIM_SAFE_LIST, NULL, (Values){0})),
                  NULL);
    close_stmt(sp, when);
    return fold_end(sp, stage);
}

#define SINK(name) .begin = name##_begin, .step = name##_step, .end = name##_end
const StageClass collect_stage = {SINK(collect)};
const StageClass print_stage = {.step = print_step, .end = empty_end};
const StageClass drop_stage = {.step = drop_step, .end = empty_end};
const StageClass fold_stage = {SINK(fold), .is_counted = true};
const StageClass sum_stage = {.begin = fold_begin, .step = sum_step, .end = fold_end};
const StageClass extreme_stage = {SINK(extreme)};
const StageClass sort_stage = {SINK(sort)};
const StageClass count_by_stage = {.begin = groups_begin, .step = count_by_step, .end = groups_end};
const StageClass fold_by_stage = {.begin = groups_begin, .step = fold_by_step, .end = groups_end};
const StageClass group_by_stage = {
    .begin = groups_begin, .step = group_by_step, .end = group_by_end};

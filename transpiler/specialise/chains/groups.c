// groups.c: the operators that end a loop with a dict of groups, such as `col::count_by`.
#include "specialise/chains/classes.h"

static void groups_begin(Specialiser *sp, Stage *stage, const Run *run) {
    (void)run;
    stage->store = write_prim(sp, PRIM_GROUPS, NULL, NO_VALUES);
}

static Value *groups_end(Specialiser *sp, Stage *stage) {
    const Type *state = stage->state.settling.type;
    if (stage->class == &count_by_stage) state = type_count(sp->arena, false);
    // With a closure `next`, the dict may be an iterator.
    bool is_plain = state && !may_be_closure(sp, state);
    return WRITE_AS(sp, is_plain ? type_table(sp->arena, state) : NULL, PRIM_GROUPED, stage->store);
}

static void count_by_step(Specialiser *sp, Stage *stage, const Run *run, Value *element) {
    (void)run;
    WRITE(sp, PRIM_GROUP_COUNT, stage->store, run_body(sp, stage, element, NULL, (Jumps){0}));
}

static void fold_by_step(Specialiser *sp, Stage *stage, const Run *run, Value *element) {
    (void)run;
    Settling *settling = &stage->state.settling;
    if (!settling->type) settle_type(sp, settling, type_stored(sp->arena, stage->seed->type));
    Value *key = call_body(sp, &(Call){stage->key, element, NULL, VALUES(element)}, (Jumps){0});
    Value *slot = WRITE(sp, PRIM_GROUP, stage->store, key);
    Value *state = WRITE_AS(sp, settling->type, PRIM_GROUP_STATE, slot, stage->seed);
    Value *next = run_body(sp, stage, element, state, (Jumps){0});
    WRITE(sp, PRIM_SET_GROUP_STATE, slot, next);
    settle_type(sp, settling, type_stored(sp->arena, next->type));
}

static void group_by_step(Specialiser *sp, Stage *stage, const Run *run, Value *element) {
    (void)run;
    Value *key = run_body(sp, stage, element, NULL, (Jumps){0});
    WRITE(sp, PRIM_GROUP_ADD, WRITE(sp, PRIM_GROUP, stage->store, key), element);
}

static Value *group_by_end(Specialiser *sp, Stage *stage) {
    return WRITE_AS(sp, type_table(sp->arena, type_list(sp->arena, stage->input)),
                    PRIM_GROUPED_LISTS, stage->store);
}

const StageClass count_by_stage = {.begin = groups_begin, .step = count_by_step, .end = groups_end};
const StageClass fold_by_stage = {.begin = groups_begin, .step = fold_by_step, .end = groups_end};
const StageClass group_by_stage = {
    .begin = groups_begin, .step = group_by_step, .end = group_by_end};

// regroup.c: the operators that repackage or thin out elements without a body, as steps of a loop.
#include "specialise/chains/classes.h"

static void windows_begin(Specialiser *sp, Stage *stage, const Run *run) {
    (void)run;
    stage->store = WRITE(sp, PRIM_WINDOWS, stage->count, stage->stride);
}

static Value *holds(Specialiser *sp, const Stage *stage, Value *count) {
    return WRITE(sp, PRIM_EQUAL_INT, WRITE(sp, PRIM_WINDOWS_HELD, stage->store), count);
}

static void pass_window_on(Specialiser *sp, Stage *stage) {
    const Type *type = type_list(sp->arena, stage->input);
    Value *window = WRITE_AS(sp, type, PRIM_WINDOWS_PEEK, stage->store);
    WRITE(sp, PRIM_WINDOWS_ADVANCE, stage->store);
    feed(sp, stage->next, &(Run){.exit = stage->rest.stmt}, window);
}

static void windows_step(Specialiser *sp, Stage *stage, const Run *run, Value *element) {
    (void)run;
    WRITE(sp, PRIM_WINDOWS_ADD, stage->store, element);
    Opened full = open_when(sp, holds(sp, stage, stage->count));
    pass_window_on(sp, stage);
    close_stmt(sp, full);
}

static void windows_flush(Specialiser *sp, Stage *stage) {
    Value *round;
    Opened loop = open_loop(sp, NULL, "what is left of the last windows", &round);
    leave_when(sp, holds(sp, stage, number_value(sp, 0)), stage->rest.stmt);
    pass_window_on(sp, stage);
    close_stmt(sp, loop);
}

static void flatten_step(Specialiser *sp, Stage *stage, const Run *run, Value *list) {
    if (!has_kind(list, RILL_LIST)) list = retype(sp, list, stage->input);
    Value *round;
    Opened loop = open_loop(sp, length_of(sp, list), NULL, &round);
    // Later stages were planned for the depth of the chain's own loop.
    sp->at.loops--;
    feed(sp, stage->next, run, element_at(sp, list, round));
    sp->at.loops++;
    close_stmt(sp, loop);
    WRITE(sp, PRIM_KEEP_ALIVE, list);
}

// Strings go in a table of groups, which is quicker, and which a file's threads can look into.
static void unique_begin(Specialiser *sp, Stage *stage, const Run *run) {
    (void)run;
    const Type *key = stage->body ? stage->key_type : stage->input;
    bool is_by_text = key && key->kinds == RILL_IS(STRING);
    stage->store = is_by_text ? write_prim(sp, PRIM_GROUPS, NULL, NO_VALUES)
                              : WRITE(sp, PRIM_SEEN, bool_value(sp, stage->is_live));
}

// False, having written nothing, if the stage has no such table.
static bool pass_on_if_new_text(Specialiser *sp, Stage *stage, const Run *run, Value *key,
                                Value *element) {
    if (!stage->store->local || stage->store->local->rep != REP_GROUPS) return false;
    Value *slot = WRITE(sp, PRIM_GROUP, stage->store, key);
    Opened when = open_when(sp, WRITE(sp, PRIM_IS_NEW_GROUP, slot));
    WRITE(sp, PRIM_SET_GROUP_STATE, slot, bool_value(sp, true));
    feed(sp, stage->next, run, element);
    close_stmt(sp, when);
    return true;
}

static void unique_step(Specialiser *sp, Stage *stage, const Run *run, Value *element) {
    if (pass_on_if_new_text(sp, stage, run, element, element)) return;
    Value *kept = WRITE(sp, PRIM_IF_UNSEEN, stage->store, element);
    Value *is_new = WRITE(sp, PRIM_IS, kept, number_value(sp, RILL_ANY));
    Opened when = open_when(sp, is_new);
    // A string from a live stream comes back as a copy, which is no longer a name.
    Type *copied = type_copy(sp->arena, type_stored(sp->arena, stage->input));
    copied->is_name = false;
    feed(sp, stage->next, run, retype(sp, kept, copied));
    close_stmt(sp, when);
}

static void unique_by_step(Specialiser *sp, Stage *stage, const Run *run, Value *element) {
    Value *key = run_body(sp, stage, element, NULL, (Jumps){0});
    if (!stage->key_type) stage->key_type = key->type;
    if (pass_on_if_new_text(sp, stage, run, key, element)) return;
    Value *kept = WRITE(sp, PRIM_IF_UNSEEN, stage->store, key);
    pass_on_when(sp, stage, run, WRITE(sp, PRIM_IS, kept, number_value(sp, RILL_ANY)), element);
}

const StageClass windows_stage = {
    .begin = windows_begin, .step = windows_step, .flush = windows_flush};
const StageClass flatten_stage = {.step = flatten_step, .multiplies = true};
const StageClass unique_stage = {.begin = unique_begin, .step = unique_step};
const StageClass unique_by_stage = {.begin = unique_begin, .step = unique_by_step};

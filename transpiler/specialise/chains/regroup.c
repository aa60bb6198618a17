// regroup.c: the operators that repackage or thin out elements without a body, as steps of a loop.
#include "specialise/chains/classes.h"

#include "specialise/control/join.h"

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

// Strings go in a table of groups, `key_store`, which is quicker and which a file's threads can
// look into. Anything else goes in a set. A second table pays only for something as long as a
// stream.
static void unique_begin(Specialiser *sp, Stage *stage, const Run *run) {
    (void)run;
    const Type *key = stage->body ? stage->key_type : stage->input;
    bool is_text = key && key->kinds == RILL_IS(STRING);
    bool may_be_text = is_text || (key && key->kinds & RILL_IS(STRING) && stage->is_live);
    stage->key_store = may_be_text ? write_prim(sp, PRIM_GROUPS, NULL, NO_VALUES) : NULL;
    stage->store = is_text ? NULL : WRITE(sp, PRIM_SEEN, bool_value(sp, stage->is_live));
}

static Value *is_set(Specialiser *sp, Value *value) {
    return WRITE(sp, PRIM_IS, value, number_value(sp, RILL_ANY));
}

static Value *is_new_text(Specialiser *sp, const Stage *stage, Value *text) {
    Value *slot = WRITE(sp, PRIM_GROUP, stage->key_store, text);
    Value *is_new = WRITE(sp, PRIM_IS_NEW_GROUP, slot);
    Opened when = open_when(sp, is_new);
    WRITE(sp, PRIM_SET_GROUP_STATE, slot, bool_value(sp, true));
    close_stmt(sp, when);
    return is_new;
}

// Also notes that it has now been seen.
static Value *is_new_key(Specialiser *sp, const Stage *stage, Value *key) {
    if (!stage->store) return is_new_text(sp, stage, key);
    if (!stage->key_store) return is_set(sp, WRITE(sp, PRIM_IF_UNSEEN, stage->store, key));
    Join join = begin_join(sp);
    Opened choice = open_when(sp, WRITE(sp, PRIM_IS, key, number_value(sp, RILL_IS(STRING))));
    add_edge(sp, &join, is_new_text(sp, stage, narrowed(sp, key, RILL_IS(STRING))));
    open_otherwise(sp, choice);
    add_edge(sp, &join, is_set(sp, WRITE(sp, PRIM_IF_UNSEEN, stage->store, key)));
    close_stmt(sp, choice);
    return end_join(sp, &join);
}

static void unique_step(Specialiser *sp, Stage *stage, const Run *run, Value *element) {
    pass_on_when(sp, stage, run, is_new_key(sp, stage, element), element);
}

static void unique_by_step(Specialiser *sp, Stage *stage, const Run *run, Value *element) {
    Value *key = run_body(sp, stage, element, NULL, (Jumps){0});
    if (!stage->key_type) stage->key_type = key->type;
    pass_on_when(sp, stage, run, is_new_key(sp, stage, key), element);
}

const StageClass windows_stage = {
    .begin = windows_begin, .step = windows_step, .flush = windows_flush};
const StageClass flatten_stage = {.step = flatten_step, .multiplies = true};
const StageClass unique_stage = {.begin = unique_begin, .step = unique_step};
const StageClass unique_by_stage = {.begin = unique_begin, .step = unique_by_step};

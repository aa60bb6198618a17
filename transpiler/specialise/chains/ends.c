// ends.c: the operators that end a loop and give its result.
#include "specialise/chains/classes.h"

#include "specialise/chains/collect.h"
#include "specialise/rules/numbers.h"

static void print_step(Specialiser *sp, Stage *stage, const Run *run, Value *element) {
    (void)stage, (void)run;
    WRITE(sp, PRIM_OUTPUT_LINE, element);
}

static void drop_step(Specialiser *sp, Stage *stage, const Run *run, Value *element) {
    (void)sp, (void)stage, (void)run, (void)element;
}

// The loop is to become a deferred stage: see chunks/chunks.h.
static void hand_on_step(Specialiser *sp, Stage *stage, const Run *run, Value *element) {
    (void)stage, (void)run;
    WRITE(sp, PRIM_HAND_ON, element);
}

static Value *empty_end(Specialiser *sp, Stage *stage) {
    (void)stage;
    return unset_value(sp);
}

static void fold_begin(Specialiser *sp, Stage *stage, const Run *run) {
    (void)run;
    carry_begin(sp, &stage->state, stage->instr, stage->seed, "total");
}

static void fold_step(Specialiser *sp, Stage *stage, const Run *run, Value *element) {
    (void)run;
    carry_on(sp, &stage->state,
             run_body(sp, stage, element, carried_state(sp, &stage->state), (Jumps){0}));
}

static Value *fold_end(Specialiser *sp, Stage *stage) {
    return read_slots(sp, &stage->state.slots);
}

// Without the type of its elements, a builder gets no room in advance.
static Value *new_builder(Specialiser *sp, const Run *run, const Type *element) {
    return element ? begin_list(sp, run, element) : WRITE(sp, PRIM_BUILDER, number_value(sp, 0));
}

static size_t key_width(const Type *key) {
    return key && key->kinds == RILL_IS(TUPLE) && key->shape ? key->shape->keys.count : 0;
}

static Value *width_value(Specialiser *sp, const Stage *stage) {
    return number_value(sp, (double)key_width(stage->key_type));
}

// Where only the first few are used, most elements are turned away, and need never be built.
static bool has_shortlist(const Stage *stage) { return stage->instr->most_used > 0; }

static void sort_begin(Specialiser *sp, Stage *stage, const Run *run) {
    if (has_shortlist(stage)) {
        stage->store = WRITE(sp, PRIM_SHORTLIST, number_value(sp, (double)stage->instr->most_used),
                             width_value(sp, stage));
        return;
    }
    if (!stage->whole_input) stage->store = new_builder(sp, run, stage->input);
    stage->key_store =
        new_builder(sp, run, stage->key_type && !stage->key_type->shape ? stage->key_type : NULL);
}

// The key itself, or the elements of a tuple.
static Values sort_key(Specialiser *sp, Stage *stage, Value *element) {
    Value *key = run_body(sp, stage, element, NULL, (Jumps){0});
    if (!stage->key_type) stage->key_type = key->type;
    if (key->type->kinds & RILL_IS(NOTHING)) WRITE(sp, PRIM_REQUIRE_SORT_KEY, key);
    if (!key_width(stage->key_type)) return prepend(sp, VALUES(key), NO_VALUES, 0);
    if (!key->type->shape) key = retype(sp, key, type_stored(sp->arena, stage->key_type));
    return fields_of(sp, key);
}

static void sort_step(Specialiser *sp, Stage *stage, const Run *run, Value *element) {
    (void)run;
    Values key = sort_key(sp, stage, element);
    if (!has_shortlist(stage)) {
        if (!stage->whole_input) add_to_list(sp, stage->store, stage->input, element);
        VEC_EACH (part, key) WRITE(sp, PRIM_PUSH, stage->key_store, *part);
        return;
    }
    Opened when = open_when(
        sp, write_prim(sp, PRIM_SHORTLIST_ADMITS, NULL, prepend(sp, VALUES(stage->store), key, 0)));
    write_prim(sp, PRIM_SHORTLIST_ADD, NULL, prepend(sp, VALUES(stage->store, element), key, 0));
    close_stmt(sp, when);
}

static Value *sort_end(Specialiser *sp, Stage *stage) {
    const Type *type = type_list(sp->arena, stage->input);
    if (has_shortlist(stage)) return WRITE_AS(sp, type, PRIM_SHORTLIST_SORTED, stage->store);
    Value *items = stage->whole_input ? stage->whole_input : WRITE(sp, PRIM_BUILT, stage->store),
          *keys = WRITE(sp, PRIM_BUILT, stage->key_store);
    return WRITE_AS(sp, type, PRIM_SORT, items, keys, width_value(sp, stage));
}

#define ENDING(name) .begin = name##_begin, .step = name##_step, .end = name##_end
const StageClass print_stage = {.step = print_step, .end = empty_end};
const StageClass drop_stage = {.step = drop_step, .end = empty_end};
const StageClass hand_on_stage = {.step = hand_on_step, .end = empty_end};
const StageClass fold_stage = {ENDING(fold), .is_counted = true};
const StageClass sort_stage = {ENDING(sort)};

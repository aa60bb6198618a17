// groups.c: the operators that end a loop with a dict of groups, such as `col::count_by`.
#include "specialise/chains/classes.h"
#include "specialise/chains/collect.h"
#include "specialise/rules/access.h"

static void groups_begin(Specialiser *sp, Stage *stage, const Run *run) {
    (void)run;
    stage->store = write_prim(sp, PRIM_GROUPS, NULL, NO_VALUES);
}

// With a closure under `next`, the result might be an iterator.
static Value *dict_of_groups(Specialiser *sp, const Stage *stage, const Type *state) {
    bool is_plain = !may_be_closure(sp, state);
    const Type *type = is_plain ? type_table(sp->arena, type_stored(sp->arena, state)) : NULL;
    return WRITE_AS(sp, type, PRIM_GROUPED, stage->store);
}

static Value *group_of(Specialiser *sp, Stage *stage, Value *element) {
    Value *key = call_body(sp, &(Call){stage->key, element, .args = VALUES(element)}, (Jumps){0});
    return WRITE(sp, PRIM_GROUP, stage->store, key);
}

static void count_by_step(Specialiser *sp, Stage *stage, const Run *run, Value *element) {
    (void)run;
    Value *key = call_body(sp, &(Call){stage->key, element, .args = VALUES(element)}, (Jumps){0});
    WRITE(sp, PRIM_GROUP_COUNT, stage->store, key);
}

static Value *count_by_end(Specialiser *sp, Stage *stage) {
    return dict_of_groups(sp, stage, type_integer(sp->arena, 1, RILL_NO_CEILING));
}

// `col::group_by` notes each element's group, and deals the elements out at the end. A loop over
// the result reads the groups from a list, so they can be rows, and the dict need not be made.

static void group_by_begin(Specialiser *sp, Stage *stage, const Run *run) {
    groups_begin(sp, stage, run);
    stage->key_store = begin_list(sp, run, &type_number);
    if (!stage->whole_input) stage->elements = begin_list(sp, run, stage->input);
}

static void group_by_step(Specialiser *sp, Stage *stage, const Run *run, Value *element) {
    (void)run;
    Value *group = WRITE_AS(sp, position_type(sp), PRIM_JOIN_GROUP, stage->store,
                            group_of(sp, stage, element));
    add_to_list(sp, stage->key_store, &type_number, group);
    if (!stage->whole_input) add_to_list(sp, stage->elements, stage->input, element);
}

static Value *group_by_end(Specialiser *sp, Stage *stage) {
    const Type *group = type_list(sp->arena, stage->input);
    Value *elements =
        stage->whole_input ? stage->whole_input : WRITE_AS(sp, group, PRIM_BUILT, stage->elements);
    Value *numbers = WRITE(sp, PRIM_BUILT, stage->key_store), *counts = count_by_end(sp, stage);
    Value *lists =
        WRITE_AS(sp, type_list(sp->arena, group), PRIM_PARTITION, elements, numbers, counts);
    return WRITE_AS(sp, type_table(sp->arena, group), PRIM_WITH_VALUES, counts, lists);
}

// `col::index_by`

static void index_by_step(Specialiser *sp, Stage *stage, const Run *run, Value *element) {
    (void)run;
    WRITE(sp, PRIM_SET_GROUP_STATE, group_of(sp, stage, element), element);
}

static Value *index_by_end(Specialiser *sp, Stage *stage) {
    return dict_of_groups(sp, stage, stage->input);
}

// `col::from_entries`

// Where an entry of that type is sure to have its key and its value; false if that is not known.
static bool find_entry_fields(const Type *entry, size_t *key, size_t *value) {
    const Shape *shape = type_sole_shape(entry);
    if (!shape) return false;
    bool is_pair = shape->kind != RILL_DICT;
    *key = is_pair ? 0 : key_index(shape->keys, "key");
    *value = is_pair ? 1 : key_index(shape->keys, "value");
    return is_pair ? shape->keys.count == 2
                   : *key < shape->keys.count && *value < shape->keys.count;
}

static void from_entries_step(Specialiser *sp, Stage *stage, const Run *run, Value *entry) {
    (void)run;
    size_t key, value;
    if (!find_entry_fields(entry->type, &key, &value)) {
        WRITE(sp, PRIM_GROUP_ENTRY, stage->store, entry);
        return;
    }
    Value *slot = WRITE(sp, PRIM_GROUP, stage->store, field_at(sp, entry, key));
    WRITE(sp, PRIM_SET_GROUP_STATE, slot, field_at(sp, entry, value));
}

static Value *from_entries_end(Specialiser *sp, Stage *stage) {
    size_t key, value;
    bool is_known = find_entry_fields(stage->input, &key, &value);
    return dict_of_groups(sp, stage, is_known ? stage->input->fields[value] : &type_any);
}

// `col::fold_by`. A state such as `dict[n: …, sum: …]` is held as its parts, which each round
// overwrites. It is built only at the end, once for each group and not once for each element.

static bool is_held_in_parts(Specialiser *sp, const Type *state) {
    return state->is_loose && type_sole_shape(state) && parts_of_type(sp, state).count > 0;
}

static Value *read_parts(Specialiser *sp, Value *slot, const Type *state) {
    Parts parts = parts_of_type(sp, state);
    Values values = {0};
    for (size_t i = 0; i < parts.count; i++) {
        Value *part =
            WRITE_AS(sp, parts.items[i].type, PRIM_GROUP_PART, slot, number_value(sp, (double)i));
        VEC_PUSH(sp->arena, values, part);
    }
    return put_together(sp, values, state);
}

static Value *read_state(Specialiser *sp, const Stage *stage, Value *slot, const Type *state) {
    if (!is_held_in_parts(sp, state))
        return WRITE_AS(sp, type_stored(sp->arena, state), PRIM_GROUP_STATE, slot, stage->seed);
    Opened when = open_when(sp, WRITE(sp, PRIM_IS_NEW_GROUP, slot));
    write_prim(sp, PRIM_START_GROUP, NULL,
               prepend(sp, VALUES(slot), take_apart(sp, stage->seed, state), 0));
    close_stmt(sp, when);
    return read_parts(sp, slot, state);
}

static void fold_by_step(Specialiser *sp, Stage *stage, const Run *run, Value *element) {
    (void)run;
    const Type *state = stage->state.slots.type;
    Value *slot = group_of(sp, stage, element);
    Value *next = run_body(sp, stage, element, read_state(sp, stage, slot, state), (Jumps){0});
    if (!sp->at.is_reachable) return;
    settle_type(sp, &stage->state.settling, next->type);
    if (!is_held_in_parts(sp, state)) {
        WRITE(sp, PRIM_SET_GROUP_STATE, slot, next);
        return;
    }
    Values parts = take_apart(sp, next, state);
    for (size_t i = 0; i < parts.count; i++)
        WRITE(sp, PRIM_SET_GROUP_PART, slot, number_value(sp, (double)i), parts.items[i]);
}

static void fold_by_begin(Specialiser *sp, Stage *stage, const Run *run) {
    if (!stage->state.settling.type) settle_type(sp, &stage->state.settling, stage->seed->type);
    stage->state.slots.type = stage->state.settling.type; // The layout, for all of this loop.
    groups_begin(sp, stage, run);
}

static Value *fold_by_end(Specialiser *sp, Stage *stage) {
    const Type *state = stage->state.slots.type;
    if (is_held_in_parts(sp, state)) {
        Value *count = WRITE_AS(sp, type_integer(sp->arena, 0, MAX_LENGTH), PRIM_GROUP_TOTAL,
                                stage->store),
              *group;
        Opened loop = open_loop(sp, count, "each group's state, from its parts", &group);
        Value *slot = WRITE(sp, PRIM_GROUP_AT, stage->store, group);
        WRITE(sp, PRIM_SET_GROUP_STATE, slot, read_parts(sp, slot, state));
        close_stmt(sp, loop);
    }
    return dict_of_groups(sp, stage, state);
}

#define GROUPING(name) .step = name##_step, .end = name##_end
const StageClass count_by_stage = {GROUPING(count_by), .begin = groups_begin};
const StageClass group_by_stage = {GROUPING(group_by), .begin = group_by_begin};
const StageClass index_by_stage = {GROUPING(index_by), .begin = groups_begin};
const StageClass from_entries_stage = {GROUPING(from_entries), .begin = groups_begin};
const StageClass fold_by_stage = {GROUPING(fold_by), .begin = fold_by_begin};

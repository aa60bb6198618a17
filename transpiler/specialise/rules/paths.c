#include "specialise/rules/paths.h"

#include "specialise/control/guard.h"
#include "specialise/control/join.h"
#include "specialise/rules/access.h"
#include "specialise/rules/checks.h"

#include <string.h>

enum { CONTAINER, PATH, THIRD };

typedef struct Update {
    Value *container, *member;
    Values steps;
} Update;

static bool is_step(const Value *value) {
    return type_is(value->type, RILL_IS(NUMBER) | RILL_IS(STRING));
}

// The steps of a path, if it is one or its length is known. Else the path itself, which the runtime
// takes apart when it is the only operand.
static Values steps_of(Specialiser *sp, Value *path) {
    const Shape *shape = type_sole_shape(path->type);
    Values steps = shape && shape->kind != RILL_DICT ? fields_of(sp, path) : NO_VALUES;
    bool are_steps = steps.count > 0;
    VEC_EACH (step, steps) are_steps &= is_step(*step);
    return are_steps ? steps : prepend(sp, VALUES(path), NO_VALUES, 0);
}

static bool is_list_step(const Value *container, const Value *step) {
    return has_kind(container, RILL_LIST) && has_kind(step, RILL_NUMBER);
}

static bool is_dict_step(const Value *container, const Value *step) {
    return has_kind(container, RILL_DICT) &&
           (has_kind(step, RILL_STRING) || has_kind(step, RILL_NUMBER));
}

// A number stands for the key that it prints as.
static Value *key_of(Specialiser *sp, Value *step) {
    if (has_kind(step, RILL_STRING)) return step;
    return WRITE(sp, type_is_plain_number(step->type) ? PRIM_NUMBER_TEXT : PRIM_SAFE_INTERPOLATE,
                 step);
}

// Reading

// Leaves `missing` if there is no such member.
static Value *follow(Specialiser *sp, Value *value, Values steps, Join *missing) {
    if (!steps.count || !sp->at.is_reachable) return value;
    Value *step = steps.items[0], *none = unset_value(sp), *member;
    size_t taken = 1;
    if (is_list_step(value, step)) {
        Value *position = find_position(sp, value, step);
        exit_when(sp, is_missing_position(sp, position), missing, none);
        if (!position->constant) position = retype(sp, position, position_type(sp));
        member = element_at(sp, value, position);
    } else if (is_dict_step(value, step)) {
        member = find_member(sp, value, key_of(sp, step));
    } else {
        member = write_prim(sp, PRIM_FOLLOW_PATH, NULL, prepend(sp, VALUES(value), steps, 0));
        taken = steps.count;
    }
    const RillKinds absent = RILL_IS(UNSET) | RILL_IS(NOTHING);
    exit_when(sp, is_of_kinds(sp, member, absent), missing, none);
    return follow(sp, narrowed(sp, member, ~absent), values_from(steps, taken), missing);
}

Value *rule_get(Specialiser *sp, const Instr *instr, Values args) {
    Value *fallback = args.count > THIRD ? args.items[THIRD] : NULL;
    if (fallback && fallback->type->kinds & RILL_IS(UNSET)) return NULL;
    Values steps = steps_of(sp, args.items[PATH]);
    Join done = begin_exitable(sp), missing = begin_exitable(sp);
    Value *member = follow(sp, args.items[CONTAINER], steps, &missing);
    if (fallback && member->type->kinds & RILL_IS(INVALID))
        exit_when(sp, WRITE(sp, PRIM_IS_NULL, member), &missing, unset_value(sp));
    exit_with(sp, &done, member);
    end_exitable(sp, &missing, unset_value(sp));
    if (!fallback) fail_when(sp, bool_value(sp, true), RILL_R009, instr, args);
    member = end_exitable(sp, &done, fallback);
    const Shape *shape = fallback ? type_dict_shape(fallback->type) : NULL;
    bool stands_for_missing = !fallback || (shape && !shape->keys.count);
    return stands_for_missing && is_step(args.items[PATH]) ? member_of(sp, args, member) : member;
}

// Changing

// The type of a container once a member of that type has been set in it, `depth` steps down.
static const Type *type_after(Specialiser *sp, const Type *container, size_t depth,
                              const Type *member) {
    if (depth == 0) return member;
    Arena *arena = sp->arena;
    if (container->kinds & RILL_IS(DICT))
        container = type_narrow(arena, container, ~RILL_IS(NOTHING));
    if (container->kinds == RILL_IS(LIST)) {
        const Type *old = type_element(container);
        return type_list(arena, type_join(arena, old, type_after(sp, old, depth - 1, member)));
    }
    if (!type_is(container, RILL_IS(DICT))) return &type_any;
    // A dict that is missing on the way is made, which `type_never` stands for here.
    const Type *old = container->kinds ? type_member(arena, container) : &type_never;
    const Type *joined = type_join(arena, old, type_after(sp, old, depth - 1, member));
    joined = type_join(arena, joined, type_after(sp, &type_never, depth - 1, member));
    // With a closure `next`, it may come to be an iterator.
    if (may_be_closure(sp, joined)) return type_of_kinds(arena, RILL_IS(DICT) | RILL_IS(ITERATOR));
    return type_table(arena, joined);
}

static Value *set_by_path(Specialiser *sp, Value *container, Values steps, Value *member) {
    write_prim(sp, PRIM_REQUIRE_PATH, NULL, prepend(sp, VALUES(container), steps, 0));
    const Type *type = &type_any;
    // A list stays one, unless the path is empty and replaces it.
    if (has_kind(container, RILL_LIST) &&
        !(steps.items[0]->type->kinds & (RILL_IS(LIST) | RILL_IS(TUPLE))))
        type = type_list(sp->arena, &type_any);
    if (is_step(steps.items[0])) type = type_after(sp, container->type, steps.count, member->type);
    return write_prim(sp, PRIM_PUT_PATH, type, prepend(sp, VALUES(container, member), steps, 0));
}

// The same parts, with one changed or added.
static Value *with_field(Specialiser *sp, Value *dict, const char *key, Value *member) {
    const Shape *shape = dict->type->shape;
    Values fields = fields_of(sp, dict);
    size_t index = key_index(shape->keys, key);
    if (index < fields.count) {
        fields.items[index] = member;
        return make_shaped(sp, shape, fields);
    }
    Names keys = {0};
    for (size_t i = 0; i < fields.count; i++) VEC_PUSH(sp->arena, keys, shape->keys.keys[i]);
    VEC_PUSH(sp->arena, keys, key);
    VEC_PUSH(sp->arena, fields, member);
    return make_shaped(sp, shape_of(sp, RILL_DICT, (Keys){keys.items, keys.count}), fields);
}

static bool is_small_record(const Value *value) {
    return type_dict_shape(value->type) && value->type->shape->keys.count <= MAX_PARTS;
}

static Value *put_key(Specialiser *sp, Value *dict, Value *key, Value *member) {
    if (is_small_record(dict) && constant_key(key) && !may_be_closure(sp, member->type))
        return with_field(sp, dict, constant_key(key), member);
    return WRITE_AS(sp, type_after(sp, dict->type, 1, member->type), PRIM_PUT_KEY, dict,
                    table_key(sp, key), member);
}

static Value *put_item(Specialiser *sp, Value *list, Value *position, Value *member) {
    if (!position->constant || !list->type->is_loose) {
        const Type *type = type_after(sp, list->type, 1, member->type);
        return WRITE_AS(sp, type, PRIM_PUT_ITEM, list, position, member);
    }
    Values fields = fields_of(sp, list);
    fields.items[(size_t)position->constant->number] = member;
    return make_shaped(sp, list->type->shape, fields);
}

static Value *put_in_row(Specialiser *sp, Value *grid, Value *row, Value *column, Value *member) {
    const Type *type = type_after(sp, grid->type, 2, member->type);
    return WRITE_AS(sp, type, PRIM_PUT_CELL, grid, row, column, member);
}

static bool is_table_of_tables(Specialiser *sp, const Value *dict, Values steps,
                               const Value *member) {
    if (steps.count != 2 || (is_small_record(dict) && constant_key(steps.items[0]))) return false;
    const Type *after = type_after(sp, dict->type, 2, member->type);
    return (has_kind(steps.items[1], RILL_STRING) || has_kind(steps.items[1], RILL_NUMBER)) &&
           after->kinds == RILL_IS(DICT) && type_member(sp->arena, after)->kinds == RILL_IS(DICT);
}

static Value *put_inner_key(Specialiser *sp, Value *dict, Values steps, Value *member) {
    Value *outer = table_key(sp, key_of(sp, steps.items[0]));
    Value *inner = table_key(sp, key_of(sp, steps.items[1]));
    return WRITE_AS(sp, type_after(sp, dict->type, 2, member->type), PRIM_PUT_INNER_KEY, dict,
                    outer, inner, member);
}

static Value *set_in(Specialiser *sp, Value *container, Values steps, Value *member);

static Value *set_in_list(Specialiser *sp, Value *list, Values steps, Value *member) {
    Value *index = steps.items[0];
    if (steps.count == 1) return put_item(sp, list, require_position(sp, list, index), member);
    const Type *element = type_element(list->type);
    bool is_cell = element->kinds == RILL_IS(LIST) && steps.count == 2 &&
                   has_kind(steps.items[1], RILL_NUMBER);
    // A record is quicker to make again than to look into, unless a deeper step would be copied.
    bool is_field = type_dict_shape(element) && steps.count == 2 && constant_key(steps.items[1]);
    if (!is_cell && !is_field) return set_by_path(sp, list, steps, member);
    Value *position = require_position(sp, list, index), *inner = element_at(sp, list, position);
    if (is_cell)
        return put_in_row(sp, list, position, require_position(sp, inner, steps.items[1]), member);
    return put_item(sp, list, position, set_in(sp, inner, values_from(steps, 1), member));
}

static Value *set_in(Specialiser *sp, Value *container, Values steps, Value *member) {
    if (!sp->at.is_reachable) return never_value(sp);
    Value *step = steps.items[0];
    if (is_list_step(container, step)) return set_in_list(sp, container, steps, member);
    if (!is_dict_step(container, step)) return set_by_path(sp, container, steps, member);
    if (steps.count == 1) return put_key(sp, container, key_of(sp, step), member);
    if (is_table_of_tables(sp, container, steps, member))
        return put_inner_key(sp, container, steps, member);
    Value *field =
        is_small_record(container) && constant_key(step) ? find_member(sp, container, step) : NULL;
    if (!field || !type_is(field->type, RILL_IS(LIST) | RILL_IS(DICT)))
        return set_by_path(sp, container, steps, member);
    return put_key(sp, container, step, set_in(sp, field, values_from(steps, 1), member));
}

static bool is_same_value(const Value *a, const Value *b) {
    if (a->local || b->local) return a->local == b->local;
    const char *x = constant_key(a), *y = constant_key(b);
    if (x || y) return x && y && strcmp(x, y) == 0;
    return has_kind(a, RILL_NUMBER) && has_kind(b, RILL_NUMBER) &&
           a->constant->number == b->constant->number;
}

// A list takes only numbers as steps. Unless the path may be several, any other one halts.
static Value *path_for(Specialiser *sp, const Instr *instr, Values args) {
    Value *path = args.items[PATH];
    RillKinds kinds = path->type->kinds;
    if (!has_kind(args.items[CONTAINER], RILL_LIST) || !(kinds & RILL_IS(NUMBER)) ||
        kinds & (RILL_IS(LIST) | RILL_IS(TUPLE) | RILL_IS(INVALID)))
        return path;
    fail_when(sp, negation(sp, is_of_kinds(sp, path, RILL_IS(NUMBER))), RILL_R002, instr, args);
    return narrowed(sp, path, RILL_IS(NUMBER));
}

// In `col::set($grid, $y, col::set($grid[$y], $x, 0))` the row is changed where it lies, as it is
// for the path `list[$y, $x]`. So the outer call takes over the path and member of the inner one.
Value *rule_set(Specialiser *sp, const Instr *instr, Values args) {
    Value *container = args.items[CONTAINER], *member = args.items[THIRD];
    Values steps = steps_of(sp, path_for(sp, instr, args));
    const Update *inner = member->update;
    const Reading *row = inner ? inner->container->reading : NULL;
    if (row && row->step && steps.count == 1 && is_step(inner->steps.items[0]) &&
        container->local && is_same_value(row->container, container) &&
        is_same_value(row->step, steps.items[0])) {
        steps = prepend(sp, steps, inner->steps, 0);
        member = inner->member;
    }
    Value *result = set_in(sp, container, steps, member);
    // A small record has just been made again, which is quicker and keeps its shape.
    if (!result->origin || !(prims[result->origin->op.prim].traits & TRAIT_UPDATES)) return result;
    Update *update = ARENA_NEW(sp->arena, Update);
    *update = (Update){container, member, steps};
    result = retype(sp, result, result->type);
    result->update = update;
    return result;
}

Value *rule_remove(Specialiser *sp, const Instr *instr, Values args) {
    (void)instr;
    Value *container = args.items[CONTAINER];
    Values steps = steps_of(sp, args.items[PATH]);
    const Type *type = &type_any;
    if (steps.count == 1 &&
        (is_list_step(container, steps.items[0]) || is_dict_step(container, steps.items[0])))
        type = type_after(sp, container->type, 1, &type_never);
    Values operands = prepend(sp, VALUES(container), steps, 0);
    if (type == &type_any) write_prim(sp, PRIM_REQUIRE_REMOVABLE, NULL, operands);
    return write_prim(sp, PRIM_REMOVE_PATH, type, operands);
}

Value *rule_merge(Specialiser *sp, const Instr *instr, Values args) {
    (void)instr;
    Value *dict = args.items[0], *changes = args.items[1];
    const Origin *one = origin_if(changes, PRIM_DICT_OF_ONE);
    if (one) return put_key(sp, dict, one->operands.items[0], one->operands.items[1]);
    if (!is_small_record(dict) || !is_small_record(changes)) {
        const Type *type = type_after(sp, dict->type, 1, type_member(sp->arena, changes->type));
        return write_prim(sp, PRIM_MERGE, type, args);
    }
    Keys keys = changes->type->shape->keys;
    for (size_t i = 0; i < keys.count; i++)
        dict = with_field(sp, dict, keys.keys[i], field_at(sp, changes, i));
    return dict;
}

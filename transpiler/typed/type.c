#include "typed/type.h"

enum {
    MAX_DEPTH = 4,
    NUMBERS = RILL_IS(NUMBER),
    SEQUENCES = RILL_IS(LIST) | RILL_IS(ITERATOR) | RILL_IS(STREAM),
    SHAPED = RILL_IS(DICT) | RILL_IS(TUPLE) | RILL_IS(LIST)
};

const Type type_never = {.kinds = 0};
const Type type_any = {.kinds = RILL_ANY, .may_be_wide = true};
const Type type_any_or_unset = {.kinds = RILL_ANY | RILL_IS(UNSET), .may_be_wide = true};
const Type type_bool = {.kinds = RILL_IS(BOOL)};
const Type type_number = {.kinds = NUMBERS};
const Type type_string = {.kinds = RILL_IS(STRING)};

Type *type_copy(Arena *arena, const Type *type) {
    Type *copy = ARENA_NEW(arena, Type);
    *copy = *type;
    return copy;
}

const Type *type_of_kinds(Arena *arena, RillKinds kinds) {
    return type_copy(arena, &(Type){.kinds = kinds, .may_be_wide = (kinds & NUMBERS) != 0});
}

const Type *type_integer(Arena *arena, double low, double high) {
    // A bound of exactly 2^53 may itself have been rounded.
    if (!(low > -(double)MAX_EXACT && high < (double)MAX_EXACT)) return &type_number;
    Type type = {.kinds = NUMBERS, .is_integer = true, .low = (int64_t)low, .high = (int64_t)high};
    return type_copy(arena, &type);
}

const Type *type_of_constant(Arena *arena, const Constant *constant) {
    if (constant->kind != RILL_NUMBER) return type_of_kinds(arena, 1U << constant->kind);
    const Type *type = type_integer(arena, constant->number, constant->number);
    return type->is_integer && (double)type->low == constant->number ? type : &type_number;
}

// Makes `inner` shallow enough to stand inside `outer`.
static const Type *nest(Arena *arena, Type *outer, const Type *inner) {
    if (inner->depth >= MAX_DEPTH) inner = type_of_kinds(arena, inner->kinds);
    if (outer->depth <= inner->depth) outer->depth = inner->depth + 1;
    return inner;
}

const Type *type_sequence(Arena *arena, RillKinds kinds, const Type *element) {
    Type *type = type_copy(arena, &(Type){.kinds = kinds});
    type->element = nest(arena, type, element);
    return type;
}

const Type *type_shaped(Arena *arena, const Shape *shape, const Type **fields) {
    Type *type =
        type_copy(arena, &(Type){.kinds = 1U << shape->kind, .shape = shape, .fields = fields});
    for (size_t i = 0; i < shape->keys.count; i++) fields[i] = nest(arena, type, fields[i]);
    if (shape->kind != RILL_LIST) return type;
    type->element = &type_never;
    for (size_t i = 0; i < shape->keys.count; i++) {
        type->element = type_join(arena, type->element, fields[i]);
    }
    return type;
}

const Shape *type_sole_shape(const Type *type) {
    return type->shape && type->kinds == 1U << type->shape->kind ? type->shape : NULL;
}

Rep type_rep(const Type *type) {
    if (type->kinds == RILL_IS(BOOL)) return REP_BOOL;
    if (type->kinds != NUMBERS || type->may_be_wide) return REP_VALUE;
    return type->is_integer ? REP_INT : REP_DOUBLE;
}

bool type_same(const Type *a, const Type *b) {
    if (a == b) return true;
    if (!a || !b || a->kinds != b->kinds || a->may_be_wide != b->may_be_wide) return false;
    if (a->is_integer != b->is_integer || a->low != b->low || a->high != b->high) return false;
    if (a->shape != b->shape || a->closure != b->closure || a->cell != b->cell) return false;
    for (size_t i = 0; a->shape && i < a->shape->keys.count; i++) {
        if (!type_same(a->fields[i], b->fields[i])) return false;
    }
    return a->is_live == b->is_live && a->pattern == b->pattern &&
           type_same(a->element, b->element);
}

static void take_number(Type *type, const Type *from) {
    type->may_be_wide = from->may_be_wide;
    type->is_integer = from->is_integer;
    type->low = from->low;
    type->high = from->high;
}

// Facts come in groups, each about some kinds.
typedef enum { OF_NUMBERS, OF_SEQUENCES, OF_SHAPED, OF_CLOSURES, OF_TYPES, GROUP_COUNT } Group;

static const RillKinds group_kinds[GROUP_COUNT] = {NUMBERS, SEQUENCES, SHAPED, RILL_IS(CLOSURE),
                                                   RILL_IS(TYPE)};

static void take_facts(Type *type, const Type *from, Group group) {
    if (group == OF_NUMBERS) take_number(type, from);
    if (group == OF_CLOSURES) type->closure = from->closure;
    if (group == OF_TYPES) type->pattern = from->pattern;
    if (group == OF_SEQUENCES) {
        type->element = from->element;
        type->is_live = from->is_live;
    }
    if (group == OF_SHAPED && from->shape && type->kinds >> from->shape->kind & 1) {
        type->shape = from->shape;
        type->fields = from->fields;
    }
}

const Type *type_narrow(Arena *arena, const Type *type, RillKinds kinds) {
    if (type_is(type, kinds)) return type;
    Type *narrowed = type_copy(arena, &(Type){.kinds = type->kinds & kinds, .depth = type->depth});
    for (Group group = 0; group < GROUP_COUNT; group++) {
        if (narrowed->kinds & group_kinds[group]) take_facts(narrowed, type, group);
    }
    return narrowed;
}

static void join_numbers(Type *joined, const Type *a, const Type *b) {
    joined->may_be_wide = a->may_be_wide || b->may_be_wide;
    joined->is_integer = a->is_integer && b->is_integer;
    if (!joined->is_integer) return;
    joined->low = a->low < b->low ? a->low : b->low;
    joined->high = a->high > b->high ? a->high : b->high;
}

static void join_fields(Arena *arena, Type *joined, const Type *a, const Type *b) {
    if (!a->shape || a->shape != b->shape) return;
    joined->shape = a->shape;
    joined->fields = ARENA_ARRAY(arena, const Type *, a->shape->keys.count);
    for (size_t i = 0; i < a->shape->keys.count; i++) {
        joined->fields[i] = type_join(arena, a->fields[i], b->fields[i]);
    }
}

const Type *type_join(Arena *arena, const Type *a, const Type *b) {
    if (a == b || !b->kinds) return a;
    if (!a->kinds) return b;
    Type *joined = type_copy(arena, &(Type){.kinds = a->kinds | b->kinds});
    if (a->kinds & b->kinds & NUMBERS) join_numbers(joined, a, b);
    if (a->element && b->element) joined->element = type_join(arena, a->element, b->element);
    if (a->closure == b->closure) joined->closure = a->closure;
    if (a->pattern == b->pattern) joined->pattern = a->pattern;
    joined->is_live = a->is_live && b->is_live;
    join_fields(arena, joined, a, b);
    for (Group group = 0; group < GROUP_COUNT; group++) {
        if (!(b->kinds & group_kinds[group])) take_facts(joined, a, group);
        if (!(a->kinds & group_kinds[group])) take_facts(joined, b, group);
    }
    joined->depth = a->depth > b->depth ? a->depth : b->depth;
    return joined;
}

// Applies `change` to every range in a type.
static const Type *map_ranges(Arena *arena, const Type *type, void (*change)(Type *number)) {
    Type *mapped = type_copy(arena, type);
    if (type->is_integer) change(mapped);
    if (type->element) mapped->element = map_ranges(arena, type->element, change);
    if (!type->shape) return mapped;
    mapped->fields = ARENA_ARRAY(arena, const Type *, type->shape->keys.count);
    for (size_t i = 0; i < type->shape->keys.count; i++) {
        mapped->fields[i] = map_ranges(arena, type->fields[i], change);
    }
    return mapped;
}

static void forget_range(Type *number) { take_number(number, &type_number); }

static void widen_range(Type *number) {
    const int64_t bound = (int64_t)1 << 32;
    if (number->low < -bound || number->high > bound) {
        forget_range(number);
        return;
    }
    number->low = number->low < 0 ? -bound : 0;
    number->high = bound;
}

const Type *type_widen(Arena *arena, const Type *type) {
    return map_ranges(arena, type, widen_range);
}

static void stretch_range(Type *number) {
    number->low = number->low < 0 ? 1 - MAX_EXACT : 0;
    number->high = MAX_EXACT - 1;
}

const Type *type_stretch(Arena *arena, const Type *type) {
    return map_ranges(arena, type, stretch_range);
}

const Type *type_generalise(Arena *arena, const Type *type) {
    return map_ranges(arena, type, forget_range);
}

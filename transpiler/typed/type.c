#include "typed/type.h"

#include "typed/catalogue.h"

#include <float.h>

#include <rill/names.h>

enum { MAX_DEPTH = 5, MAX_SIZE = 400 };

enum {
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
const Type type_character = {.kinds = RILL_IS(STRING), .is_character = true};

static size_t field_count(const Type *type) { return type->shape ? type->shape->keys.count : 0; }

// The types inside a type

typedef const Type *(*Change)(Arena *arena, const Type *type, unsigned argument);

static void count_inner(Type *type, const Type *inner) {
    if (!inner) return;
    type->size += inner->size + 1;
    if (type->depth <= inner->depth) type->depth = inner->depth + 1;
}

static Type *measured(Type *type) {
    type->depth = type->size = 0;
    count_inner(type, type->element);
    count_inner(type, type->member);
    for (size_t i = 0; i < field_count(type); i++) count_inner(type, type->fields[i]);
    return type;
}

// A copy, with `change` applied to each type that is directly inside it.
static Type *change_inner(Arena *arena, const Type *type, Change change, unsigned argument) {
    Type *changed = type_copy(arena, type);
    if (type->element) changed->element = change(arena, type->element, argument);
    if (type->member) changed->member = change(arena, type->member, argument);
    if (type->shape) changed->fields = ARENA_ARRAY(arena, const Type *, field_count(type));
    for (size_t i = 0; i < field_count(type); i++)
        changed->fields[i] = change(arena, type->fields[i], argument);
    return measured(changed);
}

static bool has_keys(const Type *type) {
    return type->shape && type->shape->kind == RILL_DICT && !type->shape->record;
}

// For a type that is about to lose its shape. True too if it can be no dict.
static bool can_catalogue(const Type *type) {
    return !(type->kinds & RILL_IS(DICT)) || has_keys(type) || type->is_catalogued;
}

static Type *outline(Arena *arena, const Type *type) {
    Type *outer = type_copy(arena, type_of_kinds(arena, type->kinds));
    outer->is_catalogued = has_keys(type) || type->is_catalogued;
    if (has_keys(type)) catalogue_add(arena, type);
    return outer;
}

// A list keeps the outline of its records, since the children of a node are often in one.
static const Type *cut_off(Arena *arena, const Type *type) {
    Type *outer = outline(arena, type);
    if (type->kinds == RILL_IS(LIST) && type_element(type)->kinds == RILL_IS(DICT))
        outer->element = outline(arena, type->element);
    return measured(outer);
}

const Type *type_truncate(Arena *arena, const Type *type, unsigned depth) {
    if (type->depth <= depth) return type;
    if (depth == 0) return cut_off(arena, type);
    return change_inner(arena, type, type_truncate, depth - 1);
}

// The innermost facts go first. The fields of one wide record stay, since the script spells out
// each of them.
static const Type *bounded(Arena *arena, Type *made) {
    const Type *type = type_truncate(arena, measured(made), MAX_DEPTH);
    for (unsigned depth = MAX_DEPTH - 1; type->size > MAX_SIZE && depth > 0; depth--)
        type = type_truncate(arena, type, depth);
    return type;
}

// Making types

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

const Type *type_large(Arena *arena, Whole whole) {
    if (!whole.bits || whole.bits >= DBL_MAX_EXP) return &type_number;
    return type_copy(arena, &(Type){.kinds = NUMBERS, .large = whole});
}

const Type *type_count(Arena *arena, bool may_be_negative) {
    Type type = {.kinds = NUMBERS, .is_integer = true, .is_count = true, .high = MAX_COUNT};
    if (may_be_negative) type.low = -MAX_COUNT;
    return type_copy(arena, &type);
}

bool goes_in_names(const Constant *constant) {
    return constant->kind == RILL_STRING && constant->length < RILL_NAME_SIZE;
}

static const Type *type_of_text(Arena *arena, const Constant *string) {
    size_t code_points = 0;
    for (size_t i = 0; i < string->length && code_points < 2; i++)
        code_points += (string->text[i] & 0xc0) != 0x80;
    return type_copy(arena, &(Type){.kinds = RILL_IS(STRING),
                                    .is_character = code_points == 1,
                                    .is_name = goes_in_names(string)});
}

const Type *type_of_constant(Arena *arena, const Constant *constant) {
    if (constant->kind == RILL_STRING) return type_of_text(arena, constant);
    if (constant->kind != RILL_NUMBER) return type_of_kinds(arena, 1U << constant->kind);
    const Type *type = type_integer(arena, constant->number, constant->number);
    return type->is_integer && (double)type->low == constant->number ? type : &type_number;
}

const Type *type_sequence(Arena *arena, RillKinds kinds, const Type *element) {
    Type type = {.kinds = kinds, .element = type_stored(arena, element)};
    return bounded(arena, type_copy(arena, &type));
}

const Type *type_list(Arena *arena, const Type *element) {
    return type_sequence(arena, RILL_IS(LIST), element);
}

const Type *type_table(Arena *arena, const Type *member) {
    Type type = {.kinds = RILL_IS(DICT), .member = type_stored(arena, member)};
    return bounded(arena, type_copy(arena, &type));
}

static const Type *any_field(Arena *arena, const Type *shaped) {
    const Type *joined = &type_never;
    for (size_t i = 0; i < field_count(shaped); i++)
        joined = type_join(arena, joined, shaped->fields[i]);
    return type_stored(arena, joined);
}

const Type *type_shaped(Arena *arena, const Shape *shape, const Type **fields, bool is_loose) {
    Type type = {
        .kinds = 1U << shape->kind, .shape = shape, .fields = fields, .is_loose = is_loose};
    if (shape->kind == RILL_LIST) type.element = any_field(arena, &type);
    return bounded(arena, type_copy(arena, &type));
}

// Asking about them

static bool is_count(const Type *number) {
    if (!number->is_integer) return false;
    return number->is_count || (number->low >= -MAX_COUNT_START && number->high <= MAX_COUNT_START);
}

bool type_can_count(const Type *type) { return type->kinds == NUMBERS && is_count(type); }

Whole type_whole(const Type *number) {
    if (!number->is_integer) return number->large;
    uint64_t most = (uint64_t)(number->high > -number->low ? number->high : -number->low);
    return (Whole){64 - (unsigned)__builtin_clzll(most | 1), number->low < 0};
}

const Type *type_member(Arena *arena, const Type *dict) {
    if (has_keys(dict)) return any_field(arena, dict);
    return dict->member ? dict->member : &type_any;
}

const Shape *type_sole_shape(const Type *type) {
    const Shape *shape = type->shape;
    return shape && type->kinds == 1U << shape->kind && !shape->record ? shape : NULL;
}

Rep type_rep(const Type *type) {
    if (type->kinds == RILL_IS(BOOL)) return REP_BOOL;
    if (type_is_character(type) && !type->is_name) return REP_CHARACTER;
    if (!type_is_plain_number(type)) return REP_VALUE;
    return type->is_integer ? REP_INT : REP_DOUBLE;
}

static bool same_scalars(const Type *a, const Type *b) {
    return a->may_be_wide == b->may_be_wide && a->is_integer == b->is_integer &&
           a->is_count == b->is_count && a->low == b->low && a->high == b->high &&
           a->large.bits == b->large.bits && a->large.may_be_negative == b->large.may_be_negative &&
           a->is_character == b->is_character && a->is_name == b->is_name;
}

bool type_same(const Type *a, const Type *b) {
    if (a == b) return true;
    if (!a || !b || a->kinds != b->kinds || !same_scalars(a, b)) return false;
    if (a->is_catalogued != b->is_catalogued) return false;
    if (a->closure != b->closure || a->cell != b->cell || a->pattern != b->pattern) return false;
    if (a->shape != b->shape || a->is_loose != b->is_loose || a->is_live != b->is_live)
        return false;
    for (size_t i = 0; i < field_count(a); i++) {
        if (!type_same(a->fields[i], b->fields[i])) return false;
    }
    return type_same(a->element, b->element) && type_same(a->member, b->member);
}

// Combining them

static void take_number(Type *type, const Type *from) {
    type->may_be_wide = from->may_be_wide;
    type->is_integer = from->is_integer;
    type->is_count = from->is_count;
    type->low = from->low;
    type->high = from->high;
    type->large = from->large;
}

// Copies the facts that `from` has about those kinds.
static void take_facts(Type *type, const Type *from, RillKinds kinds) {
    if (kinds & NUMBERS) take_number(type, from);
    if (kinds & RILL_IS(STRING)) {
        type->is_character = from->is_character;
        type->is_name = from->is_name;
    }
    if (kinds & SEQUENCES) {
        type->element = from->element;
        type->is_live = from->is_live;
    }
    if (from->shape && kinds >> from->shape->kind & 1) {
        type->shape = from->shape;
        type->fields = from->fields;
        type->is_loose = from->is_loose;
    }
    if (kinds & RILL_IS(DICT)) {
        type->member = from->member;
        type->is_catalogued = from->is_catalogued;
    }
    if (kinds & RILL_IS(CLOSURE)) type->closure = from->closure;
    if (kinds & RILL_IS(TYPE)) type->pattern = from->pattern;
}

const Type *type_narrow(Arena *arena, const Type *type, RillKinds kinds) {
    if (type_is(type, kinds)) return type;
    Type *narrowed = type_copy(arena, &(Type){.kinds = type->kinds & kinds});
    take_facts(narrowed, type, narrowed->kinds);
    return measured(narrowed);
}

static void join_numbers(Type *joined, const Type *a, const Type *b) {
    joined->may_be_wide = a->may_be_wide || b->may_be_wide;
    joined->is_integer = a->is_integer && b->is_integer;
    if (!joined->is_integer) {
        Whole x = type_whole(a), y = type_whole(b);
        if (x.bits && y.bits)
            joined->large =
                (Whole){x.bits > y.bits ? x.bits : y.bits, x.may_be_negative || y.may_be_negative};
        return;
    }
    joined->is_count = (a->is_count || b->is_count) && is_count(a) && is_count(b);
    joined->low = a->low < b->low ? a->low : b->low;
    joined->high = a->high > b->high ? a->high : b->high;
}

static void join_fields(Arena *arena, Type *joined, const Type *a, const Type *b) {
    joined->shape = a->shape;
    joined->is_loose = a->is_loose || b->is_loose;
    joined->fields = ARENA_ARRAY(arena, const Type *, field_count(a));
    for (size_t i = 0; i < field_count(a); i++)
        joined->fields[i] = type_join(arena, a->fields[i], b->fields[i]);
}

// Dicts that have lost their shape still have the type of their values.
static void join_dicts(Arena *arena, Type *joined, const Type *a, const Type *b) {
    const Type *member = &type_never;
    if (a->kinds & RILL_IS(DICT)) member = type_member(arena, a);
    if (b->kinds & RILL_IS(DICT)) member = type_join(arena, member, type_member(arena, b));
    joined->member = type_same(member, &type_any) ? NULL : member;
    joined->is_catalogued = can_catalogue(a) && can_catalogue(b);
    if (joined->is_catalogued && has_keys(a)) catalogue_add(arena, a);
    if (joined->is_catalogued && has_keys(b)) catalogue_add(arena, b);
}

// The kinds of `a` about which `b` has no say. One fact serves all sequences, and one all shapes.
static RillKinds unrivalled(const Type *a, const Type *b) {
    RillKinds kinds = a->kinds & ~b->kinds;
    return b->kinds & SEQUENCES ? kinds & ~SEQUENCES : kinds;
}

const Type *type_join(Arena *arena, const Type *a, const Type *b) {
    if (a == b || !b->kinds) return a;
    if (!a->kinds) return b;
    Type *joined = type_copy(arena, &(Type){.kinds = a->kinds | b->kinds});
    if (a->kinds & b->kinds & NUMBERS) join_numbers(joined, a, b);
    if (a->element && b->element) joined->element = type_join(arena, a->element, b->element);
    if (a->closure == b->closure) joined->closure = a->closure;
    if (a->cell == b->cell) joined->cell = a->cell;
    if (a->pattern == b->pattern) joined->pattern = a->pattern;
    joined->is_character = a->is_character && b->is_character;
    joined->is_name = a->is_name && b->is_name;
    joined->is_live = a->is_live && b->is_live;
    take_facts(joined, a, unrivalled(a, b));
    take_facts(joined, b, unrivalled(b, a));

    if (a->shape && a->shape == b->shape) {
        join_fields(arena, joined, a, b);
    } else if (a->kinds & SHAPED && b->kinds & SHAPED) {
        joined->shape = NULL;
        joined->is_loose = false;
    }
    if (joined->kinds & RILL_IS(DICT) && !has_keys(joined)) join_dicts(arena, joined, a, b);
    return measured(joined);
}

// Forgetting facts

static const Type *stored(Arena *arena, const Type *type, unsigned unused) {
    if (!type->is_loose) return type;
    Type *whole = change_inner(arena, type, stored, unused);
    whole->is_loose = false;
    return whole;
}

const Type *type_stored(Arena *arena, const Type *type) { return stored(arena, type, 0); }

static const Type *lasting(Arena *arena, const Type *type, unsigned unused) {
    Type *plain = change_inner(arena, type, lasting, unused);
    plain->is_loose = false;
    plain->pattern = NULL;
    plain->closure = NULL;
    plain->cell = NULL;
    return plain;
}

const Type *type_lasting(Arena *arena, const Type *type) { return lasting(arena, type, 0); }

// A sum that starts within these bits stays there, since it comes to round its terms away.
static const Type *widest_of(Arena *arena, const Type *number) {
    enum { LARGE_BITS = 128 };
    if (is_count(number)) return type_count(arena, number->low < 0);
    Whole whole = type_whole(number);
    whole.bits = whole.bits <= LARGE_BITS ? LARGE_BITS : 0;
    return type_large(arena, whole);
}

// Tries a range of that many bits first, unless it is 0.
static const Type *widened(Arena *arena, const Type *type, unsigned bits) {
    if (!type->depth && !type_whole(type).bits) return type;
    Type *wide = change_inner(arena, type, widened, bits);
    if (!type_whole(type).bits) return wide;
    int64_t bound = (int64_t)1 << bits;
    if (bits && type->is_integer && type->low >= -bound && type->high <= bound) {
        wide->low = type->low < 0 ? -bound : 0;
        wide->high = bound;
        wide->is_count = false;
    } else {
        take_number(wide, widest_of(arena, type));
        wide->may_be_wide = type->may_be_wide; // Without it, a list of these would count as packed.
    }
    return wide;
}

const Type *type_widen(Arena *arena, const Type *type) { return widened(arena, type, 32); }
const Type *type_generalise(Arena *arena, const Type *type) { return widened(arena, type, 0); }

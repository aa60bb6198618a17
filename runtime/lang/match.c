// match.c: whether two types are the same, and whether a value has a type.
#include "core/dict.h"
#include "core/interrupt.h"
#include "lang/structure.h"

#include <rill/updates.h>

static bool same_or_both_absent(const RillType *a, const RillType *b) {
    return a && b ? rill_same_structure(a, b) : a == b;
}

static bool same_name_and_type(const RillTypeField *a, const RillTypeField *b) {
    return rill_equal(a->name, b->name) && rill_same_structure(a->type, b->type);
}

// A dict type has a shape, and its fields are matched by name. All others are matched by position.
static bool same_fields(const RillType *a, const RillType *b) {
    if (a->count != b->count) return false;
    for (size_t i = 0; i < a->count; i++) {
        const RillTypeField *field = &a->fields[i];
        ptrdiff_t slot = b->shape ? rill_shape_find(b->shape, field->name) : (ptrdiff_t)i;
        if (slot < 0 || !same_name_and_type(field, &b->fields[slot])) return false;
        if (!rill_equal(field->fallback, b->fields[slot].fallback)) return false;
    }
    return true;
}

bool rill_same_structure(const RillType *a, const RillType *b) {
    if (a == b) return true;
    rill_poll(RILL_NOWHERE);
    return a->form == b->form && a->kind == b->kind && same_fields(a, b) &&
           same_or_both_absent(a->element, b->element) && same_or_both_absent(a->result, b->result);
}

// Values

static bool is_keyed(RillValue v) {
    return rill_is(v, RILL_IS(DICT) | RILL_IS(ORDERED) | RILL_IS(ITERATOR));
}

static size_t member_count(RillValue v) {
    if (rill_kind(v) == RILL_INVALID) return 0;
    return is_keyed(v) ? rill_dict_count(v) : rill_length(v);
}

static RillValue member(RillValue v, size_t index) {
    return is_keyed(v) ? rill_dict_value(v, index) : rill_item(v, index);
}

// Some elements, side by side, that have been found to have a type. The collector cannot see this,
// so it keeps no list alive, and is void after any collection.
typedef struct {
    const RillValue *start, *end;
    const RillType *type;
    uint64_t collections;
} Checked;

static bool all_have_structure(const RillValue *start, const RillValue *end, const RillType *type) {
    while (start < end && rill_has_structure(*start, type)) start++;
    return start >= end;
}

// A typed parameter is checked at each call, mostly on the same list, a slice of it or an
// extension.
static bool has_uniform_elements(RillValue list, const RillType *type) {
    enum { REMEMBERED = 8 };
    static _Thread_local Checked remembered[REMEMBERED];
    static _Thread_local size_t made;
    Checked wanted = {list.items, list.items + rill_length(list), type, rill_collections()};
    Checked known = {wanted.start, wanted.start, type, wanted.collections}, *place = NULL;
    for (Checked *checked = remembered; checked < remembered + REMEMBERED && !place; checked++) {
        bool overlaps = (uintptr_t)checked->start < (uintptr_t)wanted.end &&
                        (uintptr_t)wanted.start < (uintptr_t)checked->end;
        if (overlaps && checked->type == type && checked->collections == wanted.collections)
            known = *(place = checked);
    }
    if (!all_have_structure(wanted.start, known.start, type) ||
        !all_have_structure(known.end, wanted.end, type))
        return false;
    rill_share(list); // From here on its elements must stay as they are.
    if (wanted.start < known.start) known.start = wanted.start;
    if (wanted.end > known.end) known.end = wanted.end;
    *(place ? place : &remembered[made++ % REMEMBERED]) = known;
    return true;
}

static bool has_uniform_members(RillValue v, const RillType *element) {
    enum { LONG_LIST = 16 };
    if (rill_is_any(element)) return true;
    if (v.head & RILL_PACKED && element->kind == RILL_NUMBER) return true;
    bool is_long_list = rill_kind(v) == RILL_LIST && rill_length(v) >= LONG_LIST;
    if (is_long_list && !(v.head & RILL_PACKED)) return has_uniform_elements(v, element);
    for (size_t i = 0; i < member_count(v); i++)
        if (!rill_has_structure(member(v, i), element)) return false;
    return true;
}

// `v` is unset where the field is missing.
static bool fits_field(RillValue v, const RillTypeField *field) {
    return rill_is_set(v) ? rill_has_structure(v, field->type) : rill_is_set(field->fallback);
}

// A dict may have more keys than its type names.
static bool has_named_fields(RillValue v, const RillType *type) {
    bool has_keys = rill_is(v, RILL_IS(DICT) | RILL_IS(ITERATOR));
    for (size_t i = 0; i < type->count; i++) {
        const RillTypeField *field = &type->fields[i];
        if (!fits_field(has_keys ? rill_dict_get(v, field->name) : rill_unset(), field))
            return false;
    }
    return true;
}

// A tuple or an ordered value may have no more members than its type. It may have fewer, if the
// last fields have defaults.
static bool has_fields_in_order(RillValue v, const RillType *type) {
    size_t count = member_count(v);
    if (count > type->count) return false;
    for (size_t i = 0; i < type->count; i++) {
        const RillTypeField *field = &type->fields[i];
        if (i < count && is_keyed(v) && !rill_same_string(rill_dict_key(v, i), field->name))
            return false;
        if (!fits_field(i < count ? member(v, i) : rill_unset(), field)) return false;
    }
    return true;
}

// The parameters' names and types must be the same. A default in the type must be the closure's
// too, but the closure may have further ones.
static bool has_signature(const RillType *actual, const RillType *type) {
    if (actual->count != type->count) return false;
    for (size_t i = 0; i < type->count; i++) {
        const RillTypeField *param = &actual->fields[i], *wanted = &type->fields[i];
        if (!same_name_and_type(param, wanted)) return false;
        if (rill_is_set(wanted->fallback) && !rill_equal(param->fallback, wanted->fallback))
            return false;
    }
    return rill_same_structure(actual->result, type->result);
}

// A bare `stream` has no chunk type and no resolution type, and then fits any.
static bool same_if_both_known(const RillType *a, const RillType *b) {
    return !a || !b || rill_same_structure(a, b);
}

static bool has_stream_types(const RillType *actual, const RillType *type) {
    return same_if_both_known(actual->element, type->element) &&
           same_if_both_known(actual->result, type->result);
}

static bool has_kind(RillValue v, RillKind kind) {
    return kind == RILL_UNSET || kind == rill_nominal_kind(v) || (kind == RILL_DICT && is_keyed(v));
}

bool rill_has_structure(RillValue v, const RillType *type) {
    if (!has_kind(v, type->kind)) return false;
    if (type->form == RILL_FORM_BARE) return true;
    rill_poll(RILL_NOWHERE);

    if (type->form == RILL_FORM_UNION) {
        for (size_t i = 0; i < type->count; i++)
            if (rill_has_structure(v, type->fields[i].type)) return true;
        return false;
    }
    if (type->kind == RILL_CLOSURE) return has_signature(rill_infer(RILL_NOWHERE, v, false), type);
    if (type->kind == RILL_STREAM)
        return has_stream_types(rill_infer(RILL_NOWHERE, v, false), type);
    if (type->form == RILL_FORM_UNIFORM) return has_uniform_members(v, type->element);
    return type->kind == RILL_DICT ? has_named_fields(v, type) : has_fields_in_order(v, type);
}

bool rill_type_matches(RillValue v, RillValue type) {
    return rill_has_structure(v, rill_structure(type));
}

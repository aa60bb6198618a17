// hydrate.c: fitting a collection to the fields of a type, from their defaults.
//
// Take the type `dict(a: number, b: number = 2)` and the value `dict[a: 1, c: 3]`. As an argument
// it becomes `dict[a: 1, c: 3, b: 2]`: other members stay, and a missing `a` would be left for the
// type check to report. A conversion is *exact*: it gives `dict[a: 1, b: 2]`, and halts without
// `a`.
#include "core/dict.h"
#include "core/interrupt.h"
#include "core/list.h"
#include "lang/structure.h"

static RillValue hydrate(RillAt at, RillValue v, const RillType *type, bool exact);

RillValue rill_empty_of(const RillType *type) {
    if (type->form == RILL_FORM_BARE) return rill_unset();
    switch (type->kind) {
    case RILL_DICT: return rill_empty_dict();
    case RILL_ORDERED: return rill_ordered_view(rill_empty_dict().dict);
    case RILL_TUPLE: return rill_tuple_view(NULL, 0);
    default: return rill_unset();
    }
}

// The value for one field: what was given, else its default, else an empty collection. `given` is
// unset if the member is missing, and so is the result if nothing can stand in for it.
static RillValue hydrate_field(RillAt at, RillValue given, const RillType *owner, size_t index,
                               bool exact) {
    RILL_ASSERT(owner->form == RILL_FORM_FIELDS && index < owner->count);
    const RillTypeField *field = &owner->fields[index];
    if (!rill_is_set(given)) given = field->fallback;
    if (!rill_is_set(given)) given = rill_empty_of(field->type);
    if (rill_is_set(given)) return hydrate(at, given, field->type, exact);
    if (!exact) return given;

    if (owner->kind == RILL_TUPLE)
        rill_halt(at, RILL_R044, "cannot convert to tuple: the element at index %zu is missing",
                  index);
    rill_help("give the field a default in the type, as in `name: string = \"\"`");
    rill_halt(at, RILL_R044, "cannot convert to %s: the field `%.*s` is missing",
              rill_kind_name(owner->kind), RILL_SPELL(field->name));
}

static RillValue hydrate_elements(RillAt at, RillValue v, const RillType *type, bool exact) {
    size_t given = rill_length(v), count = 0;
    RillValue *items = rill_new_items(given > type->count ? given : type->count);
    for (size_t i = 0; i < type->count; i++) {
        RillValue item =
            hydrate_field(at, i < given ? rill_item(v, i) : rill_unset(), type, i, exact);
        if (rill_is_set(item)) items[count++] = item;
    }
    for (size_t i = type->count; !exact && i < given; i++) items[count++] = rill_item(v, i);
    return rill_tuple_view(items, count);
}

static RillValue hydrate_entries(RillAt at, RillValue v, const RillType *type, bool exact) {
    RillDictBuilder *result = rill_dict_builder();
    if (!exact && type->kind == RILL_DICT) rill_dict_put_all(result, v);
    for (size_t i = 0; i < type->count; i++) {
        RillValue name = type->fields[i].name;
        RillValue entry = hydrate_field(at, rill_dict_get(v, name), type, i, exact);
        if (rill_is_set(entry)) rill_dict_put(result, name, entry);
    }
    // An ordered value keeps its other members too, but after those that the type names.
    for (size_t i = 0; !exact && type->kind == RILL_ORDERED && i < rill_dict_count(v); i++) {
        RillValue *slot = rill_dict_slot(result, rill_dict_key(v, i));
        if (!rill_is_set(*slot)) *slot = rill_dict_value(v, i);
    }
    return (RillValue){type->kind, {.dict = rill_dict_take(result)}};
}

// Whether an argument of this type could change at all. Most cannot, and are then not copied.
static bool can_fill(const RillType *type) {
    for (size_t i = 0; i < type->count; i++) {
        const RillTypeField *field = &type->fields[i];
        if (rill_is_set(field->fallback) || rill_is_set(rill_empty_of(field->type))) return true;
    }
    return type->kind == RILL_ORDERED; // Its entries are put in the type's order.
}

static RillValue hydrate(RillAt at, RillValue v, const RillType *type, bool exact) {
    if (type->form != RILL_FORM_FIELDS || !(exact || can_fill(type))) return v;
    rill_poll(at);
    bool same_kind = rill_kind(v) == type->kind;
    if (type->kind == RILL_TUPLE) return same_kind ? hydrate_elements(at, v, type, exact) : v;
    if (type->kind == RILL_CLOSURE) return v;
    bool convertible = exact && rill_is(v, RILL_IS(DICT) | RILL_IS(ORDERED) | RILL_IS(ITERATOR));
    return same_kind || convertible ? hydrate_entries(at, v, type, exact) : v;
}

RillValue rill_fill_defaults(RillAt at, RillValue v, const RillType *type) {
    return hydrate(at, v, type, false);
}

RillValue rill_convert_structure(RillAt at, RillValue v, RillValue type) {
    const RillType *target = rill_structure(type);
    if (target->form != RILL_FORM_FIELDS) {
        v = rill_convert(at, v, target->kind);
        rill_type_assert(at, v, type);
        return v;
    }
    if (target->kind == RILL_TUPLE)
        return hydrate(at, rill_convert(at, v, RILL_TUPLE), target, true);
    if (!rill_is(v, RILL_IS(DICT) | RILL_IS(ORDERED) | RILL_IS(ITERATOR)))
        v = rill_convert(at, v, target->kind);
    return hydrate(at, v, target, true);
}

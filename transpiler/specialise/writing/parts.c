#include "specialise/writing/parts.h"

#include "support/buffer.h"
#include "typed/compose.h"

#include <string.h>

// A longer list is more likely a table than a pair, and would be built again to be indexed.
enum { MAX_LOOSE_LIST = 4 };

const Shape *shape_of(Specialiser *sp, RillKind kind, Keys keys) {
    Buffer text = {0};
    buffer_printf(&text, "%d %zu", kind, keys.count);
    for (size_t i = 0; keys.keys && i < keys.count; i++) {
        buffer_printf(&text, " %zu:%s", strlen(keys.keys[i]), keys.keys[i]);
    }
    Shape *shape = map_get(sp->shapes, buffer_text(&text));
    if (!shape) {
        shape = ARENA_NEW(sp->arena, Shape);
        *shape = (Shape){
            .id = sp->shapes->count, .kind = kind, .keys = keys, .catalogue = sp->catalogue};
        map_put(sp->arena, sp->shapes, buffer_finish(&text, sp->arena), shape);
    }
    buffer_free(&text);
    return shape;
}

size_t key_index(Keys keys, const char *key) {
    size_t index = 0;
    while (index < keys.count && strcmp(keys.keys[index], key) != 0) index++;
    return index;
}

// Making

static Prim list_maker(Values elements) {
    const RillKinds scalars = RILL_IS(BOOL) | RILL_IS(NUMBER) | RILL_IS(STRING);
    VEC_EACH (element, elements) {
        if (!(*element)->constant || !type_is((*element)->type, scalars)) return PRIM_SAFE_LIST;
    }
    return elements.count ? PRIM_STATIC_LIST : PRIM_SAFE_LIST;
}

// The dict has only the fields of the record, but its origin shows the captures too.
static Value *make_object(Specialiser *sp, const Type *type, Values fields) {
    const Shape *record = type->shape->record;
    Value *object = write_operation(sp, (Operation){.prim = PRIM_RECORD, .shape = record}, type,
                                    (Values){fields.items, record->keys.count, 0});
    if (!sp->at.is_reachable) return object;
    Origin *origin = ARENA_NEW(sp->arena, Origin);
    *origin = (Origin){{.prim = PRIM_RECORD, .shape = type->shape},
                       prepend(sp, fields, NO_VALUES, 0),
                       sp->at.site};
    object->origin = origin;
    return object;
}

Value *make_shaped(Specialiser *sp, const Shape *shape, Values fields) {
    const Type **types = ARENA_ARRAY(sp->arena, const Type *, fields.count);
    for (size_t i = 0; i < fields.count; i++) types[i] = fields.items[i]->type;
    if (shape->record) return make_object(sp, type_shaped(sp->arena, shape, types, true), fields);
    Prim prim = shape->kind == RILL_DICT ? PRIM_SAFE_RECORD : PRIM_SAFE_TUPLE;
    bool is_loose = fields.count > 0;
    if (shape->kind == RILL_LIST) {
        prim = list_maker(fields);
        is_loose &= prim != PRIM_STATIC_LIST && fields.count <= MAX_LOOSE_LIST;
    }
    for (size_t i = 0; !is_loose && i < fields.count; i++)
        types[i] = type_stored(sp->arena, types[i]);
    return write_operation(sp, (Operation){.prim = prim, .shape = shape},
                           type_shaped(sp->arena, shape, types, is_loose), fields);
}

Value *make_list(Specialiser *sp, Values elements) {
    if (elements.count <= MAX_PARTS)
        return make_shaped(sp, shape_of(sp, RILL_LIST, (Keys){NULL, elements.count}), elements);
    const Type *element = &type_never;
    VEC_EACH (item, elements) element = type_join(sp->arena, element, (*item)->type);
    Value *list = write_prim(sp, list_maker(elements), type_list(sp->arena, element), elements);
    list->length = number_value(sp, (double)elements.count);
    return list;
}

// Reading

static Value *load_element(Specialiser *sp, Value *list, Value *position, const Type *type) {
    return WRITE_AS(sp, type, item_prim(list->type), list, position);
}

static Value *load_capture_of(Specialiser *sp, Value *object, size_t index, const Type *type) {
    const Shape *shape = object->type->shape;
    index -= shape->record->keys.count;
    size_t key = 0;
    for (; !shape->methods[key] || index >= shape->methods[key]->captures.count; key++)
        index -= shape->methods[key] ? shape->methods[key]->captures.count : 0;
    return write_operation(sp, (Operation){.prim = PRIM_CAPTURED, .lambda = shape->methods[key]},
                           type,
                           VALUES(field_at(sp, object, key), number_value(sp, (double)index)));
}

Value *field_at(Specialiser *sp, Value *value, size_t index) {
    const Type *type = value->type;
    if (!type->kinds) return never_value(sp);
    const Origin *origin = value->origin;
    if (origin && origin->op.shape == type->shape) return origin->operands.items[index];
    const Type *field = type_stored(sp->arena, type->fields[index]);
    const Shape *record = type->shape->record;
    if (record && index >= record->keys.count) return load_capture_of(sp, value, index, field);
    Value *position = number_value(sp, (double)index);
    if (type->shape->kind == RILL_DICT) return WRITE_AS(sp, field, PRIM_SLOT, value, position);
    return load_element(sp, value, position, field);
}

Values fields_of(Specialiser *sp, Value *value) {
    Values fields = {0};
    for (size_t i = 0; i < value->type->shape->keys.count; i++)
        VEC_PUSH(sp->arena, fields, field_at(sp, value, i));
    return fields;
}

Value *element_at(Specialiser *sp, Value *list, Value *position) {
    const Shape *shape = type_sole_shape(list->type);
    if (shape && position->constant && position->constant->number < (double)shape->keys.count)
        return field_at(sp, list, (size_t)position->constant->number);
    return load_element(sp, list, position, type_element(list->type));
}

Value *length_of(Specialiser *sp, Value *sequence) {
    const Shape *shape = type_sole_shape(sequence->type);
    if (shape) return number_value(sp, (double)shape->keys.count);
    if (sequence->length) return sequence->length;
    if (sequence->constant) return number_value(sp, (double)sequence->constant->length);
    double least = type_is_character(sequence->type);
    return WRITE_AS(sp, type_integer(sp->arena, least, MAX_LENGTH), PRIM_LENGTH, sequence);
}

// Taking apart

// The place of a value inside the one that is taken apart.
typedef struct {
    const Type *type;
    const Shape *outer; // Of the value that it is a field of; or NULL.
    unsigned levels;    // How many more may be taken apart.
} Place;

static const Shape *parted_shape(const Type *type) {
    return type_is_object(type) ? type->shape : type_sole_shape(type);
}

// A field that is shaped like its owner is the next node of a tree, which has to be built anyway.
static bool comes_apart(Place place) {
    const Shape *shape = parted_shape(place.type);
    return place.levels && place.type->is_loose && shape && shape != place.outer;
}

static bool has_no_part(const Type *type) { return type_is(type, RILL_IS(UNSET)); }

static Place place_of_field(Place place, size_t index) {
    return (Place){place.type->fields[index], place.type->shape, place.levels - 1};
}

static size_t count_parts(Place place) {
    if (!comes_apart(place)) return !has_no_part(place.type);
    size_t count = 0;
    for (size_t i = 0; i < place.type->shape->keys.count; i++)
        count += count_parts(place_of_field(place, i));
    return count;
}

static Place outermost(const Type *type) {
    Place place = {type, NULL, type->depth};
    while (count_parts(place) > MAX_PARTS) place.levels--;
    return place;
}

static void list_parts(Specialiser *sp, Place place, const char *name, Parts *parts) {
    if (has_no_part(place.type)) return;
    if (!comes_apart(place)) {
        VEC_PUSH(sp->arena, *parts, (Part){type_stored(sp->arena, place.type), name});
        return;
    }
    Keys keys = place.type->shape->keys;
    for (size_t i = 0; i < keys.count; i++)
        list_parts(sp, place_of_field(place, i), keys.keys ? keys.keys[i] : name, parts);
}

Parts parts_of_type(Specialiser *sp, const Type *type) {
    Parts parts = {0};
    list_parts(sp, outermost(type), NULL, &parts);
    return parts;
}

static void scatter(Specialiser *sp, Value *value, Place place, Values *parts) {
    if (has_no_part(place.type)) return;
    if (!comes_apart(place)) {
        VEC_PUSH(sp->arena, *parts, value);
        return;
    }
    // A budget may have run out since the type was found, so that this walk learned less.
    if (value->type->kinds && parted_shape(value->type) != place.type->shape)
        value = retype(sp, value, type_stored(sp->arena, place.type));
    for (size_t i = 0; i < place.type->shape->keys.count; i++)
        scatter(sp, field_at(sp, value, i), place_of_field(place, i), parts);
}

Values take_apart(Specialiser *sp, Value *value, const Type *type) {
    Values parts = {0};
    scatter(sp, value, outermost(type), &parts);
    return parts;
}

static Value *gather(Specialiser *sp, Value ***next, Place place) {
    if (has_no_part(place.type)) return place.type->kinds ? unset_value(sp) : never_value(sp);
    if (!comes_apart(place)) return *(*next)++;
    Values fields = {0};
    for (size_t i = 0; i < place.type->shape->keys.count; i++)
        VEC_PUSH(sp->arena, fields, gather(sp, next, place_of_field(place, i)));
    return make_shaped(sp, place.type->shape, fields);
}

Value *put_together(Specialiser *sp, Values parts, const Type *type) {
    return gather(sp, &parts.items, outermost(type));
}

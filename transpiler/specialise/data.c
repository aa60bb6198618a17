// data.c: makes strings, lists, tuples and dicts, and reads them where their parts are known.
#include "specialise/specialiser.h"

#include "support/buffer.h"

#include <string.h>

enum { SCALARS = RILL_IS(BOOL) | RILL_IS(NUMBER) | RILL_IS(STRING) };

const Shape *shape_of(Specialiser *sp, RillKind kind, Keys keys) {
    Buffer text = {0};
    buffer_printf(&text, "%d %zu", kind, keys.count);
    for (size_t i = 0; keys.keys && i < keys.count; i++) {
        buffer_printf(&text, " %zu:%s", strlen(keys.keys[i]), keys.keys[i]);
    }
    Shape *shape = map_get(&sp->shapes, buffer_text(&text));
    if (!shape) {
        shape = ARENA_NEW(sp->arena, Shape);
        *shape = (Shape){sp->shapes.count, kind, keys};
        map_put(sp->arena, &sp->shapes, buffer_finish(&text, sp->arena), shape);
    }
    buffer_free(&text);
    return shape;
}

Value *make_shaped(Specialiser *sp, const Shape *shape, Values fields) {
    const Type **types = ARENA_ARRAY(sp->arena, const Type *, fields.count);
    for (size_t i = 0; i < fields.count; i++) types[i] = fields.items[i]->type;
    Prim prim = shape->kind == RILL_DICT ? PRIM_SAFE_RECORD : PRIM_SAFE_TUPLE;
    Value *value = write_prim(sp, prim, type_shaped(sp->arena, shape, types), fields);
    sp->last->shape = shape;
    return value;
}

bool has_parts(const Value *value) {
    return origin_if(value, PRIM_SAFE_RECORD) || origin_if(value, PRIM_SAFE_TUPLE);
}

Value *field_at(Specialiser *sp, Value *value, const Type *type, size_t index) {
    if (has_parts(value) && value->origin->shape == type->shape)
        return value->origin->operands.items[index];
    Prim prim = type->shape->kind == RILL_DICT ? PRIM_SLOT : PRIM_ITEM;
    return WRITE_AS(sp, type->fields[index], prim, value, number_value(sp, (double)index));
}

bool may_be_closure(const Specialiser *sp, const Type *type) {
    RillKinds kinds = type->kinds;
    return kinds & RILL_IS(CLOSURE) && (sp->program->closures_escape || kinds == RILL_IS(CLOSURE));
}

Value *rule_record(Specialiser *sp, const Instr *instr, Values args) {
    VEC_EACH (field, args) {
        if (may_be_closure(sp, (*field)->type)) return NULL;
    }
    return make_shaped(sp, shape_of(sp, RILL_DICT, instr->keys), args);
}

Value *rule_tuple(Specialiser *sp, const Instr *instr, Values args) {
    (void)instr;
    if (strchr(args.items[0]->constant->text, 's')) return NULL;
    Values elements = prepend(sp, (Values){0}, args, 1);
    return make_shaped(sp, shape_of(sp, RILL_TUPLE, (Keys){NULL, elements.count}), elements);
}

// Whether the type settles the whole structure, so that two such elements never clash.
static bool is_uniform(const Type *type) {
    const Shape *shape = type_sole_shape(type);
    if (!shape) return type_is(type, SCALARS) && __builtin_popcount(type->kinds) <= 1;
    for (size_t i = 0; i < shape->keys.count; i++) {
        if (!is_uniform(type->fields[i])) return false;
    }
    return true;
}

Value *rule_list(Specialiser *sp, const Instr *instr, Values args) {
    const char *layout = args.items[0]->constant->text;
    bool may_mix = args.items[1]->constant->number, are_constants = true;
    Values parts = prepend(sp, (Values){0}, args, 2);
    const Type *element = &type_never;
    for (size_t i = 0; i < parts.count; i++) {
        const Type *part = parts.items[i]->type;
        element = type_join(sp->arena, element, layout[i] == 's' ? type_element(part) : part);
        are_constants &= parts.items[i]->constant && type_is(part, SCALARS);
    }
    const Type *type = type_sequence(sp->arena, RILL_IS(LIST), element);
    bool cannot_clash = may_mix || is_uniform(element);
    if (strchr(layout, 's')) {
        if (cannot_clash) args.items[1] = bool_value(sp, true);
        return write_generic(sp, instr, args, type);
    }
    if (!cannot_clash) return write_generic(sp, instr, args, type);
    Value *list = write_prim(sp, are_constants && parts.count ? PRIM_STATIC_LIST : PRIM_SAFE_LIST,
                             type, parts);
    list->length = number_value(sp, (double)parts.count);
    return list;
}

Value *rule_interpolate(Specialiser *sp, const Instr *instr, Values args) {
    (void)instr;
    VEC_EACH (part, args) {
        if (!type_is((*part)->type, SCALARS)) return NULL;
    }
    return write_prim(sp, PRIM_SAFE_INTERPOLATE, NULL, args);
}

static Value *known_field(Specialiser *sp, Value *dict, const Constant *key) {
    const Shape *shape = type_sole_shape(dict->type);
    if (!shape || shape->kind != RILL_DICT || strlen(key->text) != key->length) return NULL;
    for (size_t i = 0; i < shape->keys.count; i++) {
        if (strcmp(shape->keys.keys[i], key->text) == 0) return field_at(sp, dict, dict->type, i);
    }
    return NULL;
}

Value *rule_field(Specialiser *sp, const Instr *instr, Values args) {
    enum { DICT, NAME, PIPE, FLAG, ARGUMENTS };
    Value *field = args.count <= ARGUMENTS
                       ? known_field(sp, args.items[DICT], args.items[NAME]->constant)
                       : NULL;
    if (!field) {
        // `$` is there only for a closure in the dict to see, and would have to be built for that.
        if (!sp->program->closures_escape) args.items[PIPE] = unset_value(sp);
        return write_generic(sp, instr, args, NULL);
    }
    bool is_lenient = instr->prim == PRIM_MEMBER ||
                      (instr->prim == PRIM_FIELD && args.items[FLAG]->constant->number);
    if (is_lenient || !(field->type->kinds & RILL_IS(NOTHING))) return field;
    WRITE(sp, PRIM_REQUIRE_PRESENT, field, args.items[NAME]);
    return retype(sp, field, type_narrow(sp->arena, field->type, ~RILL_IS(NOTHING)));
}

Value *length_of(Specialiser *sp, Value *sequence) {
    if (sequence->length) return sequence->length;
    if (sequence->constant) return number_value(sp, (double)sequence->constant->length);
    return WRITE_AS(sp, type_integer(sp->arena, 0, MAX_LENGTH), PRIM_LENGTH, sequence);
}

Value *split_field(Specialiser *sp, const Value *list, Value *index) {
    const Stmt *split = origin_if(list, PRIM_SAFE_METHOD);
    if (!split || split->method->id != METHOD_split || split->operands.count != 3) return NULL;
    Value *text = split->operands.items[1], *separator = split->operands.items[2];
    bool is_field = index->constant && type_is_integer(index->type) && index->type->low >= 0;
    if (!is_field || !separator->constant || !separator->constant->length) return NULL;
    return WRITE(sp, PRIM_SPLIT_FIELD, text, separator, index);
}

Value *rule_item(Specialiser *sp, const Instr *instr, Values args) {
    const Type *list = args.items[0]->type;
    if (list->kinds != RILL_IS(LIST)) return NULL;
    return write_generic(sp, instr, args, type_element(list));
}

Value *rule_index(Specialiser *sp, const Instr *instr, Values args) {
    Value *list = args.items[0], *index = args.items[1];
    if (list->type->kinds != RILL_IS(LIST)) return NULL;
    Value *field = split_field(sp, list, index);
    if (field) return field;
    const Type *element = type_element(list->type);
    if (!type_is_integer(index->type)) return write_generic(sp, instr, args, element);
    bool is_within =
        list->length && index->type->low >= 0 && index->type->high < list->length->type->low;
    return write_prim(sp, is_within ? PRIM_ITEM : PRIM_INDEX_INT, element, args);
}

Value *rule_slice(Specialiser *sp, const Instr *instr, Values args) {
    const Type *type = args.items[0]->type;
    return type->kinds == RILL_IS(STRING) ? write_generic(sp, instr, args, type) : NULL;
}

Value *rule_convert(Specialiser *sp, const Instr *instr, Values args) {
    (void)instr;
    Value *value = args.items[0];
    RillKinds from = value->type->kinds, to = 1U << (unsigned)args.items[1]->constant->number;
    if (from == to && from & SCALARS) return value;
    if (from == RILL_IS(STRING) && to == RILL_IS(NUMBER))
        return WRITE(sp, PRIM_PARSE_NUMBER, value);
    bool prints = to == RILL_IS(STRING) && type_is(value->type, SCALARS);
    return prints ? WRITE(sp, PRIM_SAFE_INTERPOLATE, value) : NULL;
}

// data.c: makes strings, lists, tuples and dicts, and keeps track of their parts.
#include "specialise/specialiser.h"

#include "support/buffer.h"

#include <rill/pen.h>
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

static Prim list_maker(Values elements) {
    VEC_EACH (element, elements) {
        if (!(*element)->constant || !type_is((*element)->type, SCALARS)) return PRIM_SAFE_LIST;
    }
    return elements.count ? PRIM_STATIC_LIST : PRIM_SAFE_LIST;
}

Value *make_shaped(Specialiser *sp, const Shape *shape, Values fields) {
    const Type **types = ARENA_ARRAY(sp->arena, const Type *, fields.count);
    for (size_t i = 0; i < fields.count; i++) types[i] = fields.items[i]->type;
    Prim prim = shape->kind == RILL_DICT ? PRIM_SAFE_RECORD : PRIM_SAFE_TUPLE;
    if (shape->kind == RILL_LIST) prim = list_maker(fields);
    Value *value = write_prim(sp, prim, type_shaped(sp->arena, shape, types), fields);
    sp->last->shape = shape;
    return value;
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
    bool may_mix = args.items[1]->constant->number;
    Values parts = prepend(sp, (Values){0}, args, 2);
    const Type *element = &type_never;
    for (size_t i = 0; i < parts.count; i++) {
        const Type *part = parts.items[i]->type;
        element = type_join(sp->arena, element, layout[i] == 's' ? type_element(part) : part);
    }
    const Type *type = type_sequence(sp->arena, RILL_IS(LIST), element);
    bool cannot_clash = may_mix || is_uniform(element);
    if (strchr(layout, 's')) {
        if (cannot_clash) args.items[1] = bool_value(sp, true);
        return write_generic(sp, instr, args, type);
    }
    if (!cannot_clash) return write_generic(sp, instr, args, type);
    if (parts.count > MAX_SPLIT_FIELDS) return write_prim(sp, list_maker(parts), type, parts);
    return make_shaped(sp, shape_of(sp, RILL_LIST, (Keys){NULL, parts.count}), parts);
}

// Strings and integers, written one by one into a buffer of the right size.
static Value *write_with_pen(Specialiser *sp, Values parts) {
    Value *room = number_value(sp, 0);
    VEC_EACH (part, parts) {
        bool is_string = (*part)->type->kinds == RILL_IS(STRING);
        Value *most = is_string ? length_of(sp, *part) : number_value(sp, RILL_INTEGER_TEXT_SIZE);
        room = arithmetic(sp, PRIM_ADD, room, most);
    }
    Value *pen = WRITE(sp, PRIM_PEN, room);
    VEC_EACH (part, parts) {
        WRITE(sp, type_is_integer((*part)->type) ? PRIM_PEN_INTEGER : PRIM_PEN_STRING, pen, *part);
    }
    return WRITE(sp, PRIM_PENNED, pen);
}

Value *rule_interpolate(Specialiser *sp, const Instr *instr, Values args) {
    (void)instr;
    // The runtime extends a first part that is a long string in place.
    bool may_append = !args.items[0]->constant && !type_is_integer(args.items[0]->type);
    bool suits_pen = sp->at.loops && !may_append && args.count <= MAX_SPLIT_FIELDS;
    VEC_EACH (part, args) {
        if (!type_is((*part)->type, SCALARS)) return NULL;
        suits_pen &= (*part)->type->kinds == RILL_IS(STRING) || type_is_integer((*part)->type);
    }
    return suits_pen ? write_with_pen(sp, args) : write_prim(sp, PRIM_SAFE_INTERPOLATE, NULL, args);
}

Value *merge_dicts(Specialiser *sp, Values dicts) {
    VEC_EACH (dict, dicts) {
        if (!type_dict_shape((*dict)->type) ||
            type_dict_shape((*dict)->type)->keys.count > MAX_SPLIT_FIELDS)
            return NULL;
    }
    Names keys = {0};
    Values fields = {0};
    VEC_EACH (dict, dicts) {
        Keys own = type_dict_shape((*dict)->type)->keys;
        for (size_t i = 0; i < own.count; i++) {
            Value *field = field_at(sp, *dict, (*dict)->type, i);
            size_t index = key_index((Keys){keys.items, keys.count}, own.keys[i]);
            if (index < fields.count) {
                fields.items[index] = field;
            } else {
                VEC_PUSH(sp->arena, keys, own.keys[i]);
                VEC_PUSH(sp->arena, fields, field);
            }
        }
    }
    return make_shaped(sp, shape_of(sp, RILL_DICT, (Keys){keys.items, keys.count}), fields);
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

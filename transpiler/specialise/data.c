// data.c: makes strings, lists, tuples and dicts, and reads them where their parts are known.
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

bool has_parts(const Value *value) {
    return value->origin && value->origin->shape && value->origin->prim != PRIM_RECORD;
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

size_t key_index(Keys keys, const char *key) {
    size_t index = 0;
    while (index < keys.count && strcmp(keys.keys[index], key) != 0) index++;
    return index;
}

static const Shape *dict_shape(const Value *value) {
    return value->type->kinds == RILL_IS(DICT) ? value->type->shape : NULL;
}

static Value *known_field(Specialiser *sp, Value *dict, const Constant *key) {
    const Shape *shape = dict_shape(dict);
    if (!shape || strlen(key->text) != key->length) return NULL;
    size_t index = key_index(shape->keys, key->text);
    return index < shape->keys.count ? field_at(sp, dict, dict->type, index) : NULL;
}

Value *merge_dicts(Specialiser *sp, Values dicts) {
    VEC_EACH (dict, dicts) {
        if (!dict_shape(*dict) || dict_shape(*dict)->keys.count > MAX_SPLIT_FIELDS) return NULL;
    }
    Names keys = {0};
    Values fields = {0};
    VEC_EACH (dict, dicts) {
        Keys own = dict_shape(*dict)->keys;
        for (size_t i = 0; i < own.count; i++) {
            Value *field = field_at(sp, *dict, (*dict)->type, i);
            size_t index = key_index((Keys){keys.items, keys.count}, own.keys[i]);
            if (index == keys.count) {
                VEC_PUSH(sp->arena, keys, own.keys[i]);
                VEC_PUSH(sp->arena, fields, field);
            }
            fields.items[index] = field;
        }
    }
    return make_shaped(sp, shape_of(sp, RILL_DICT, (Keys){keys.items, keys.count}), fields);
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
    const Shape *shape = type_sole_shape(sequence->type);
    if (shape) return number_value(sp, (double)shape->keys.count);
    if (sequence->length) return sequence->length;
    if (sequence->constant) return number_value(sp, (double)sequence->constant->length);
    return WRITE_AS(sp, type_integer(sp->arena, 0, MAX_LENGTH), PRIM_LENGTH, sequence);
}

// Whether the list is sure to have that index.
static bool is_within(const Type *list, const Type *index) {
    return list->shape && type_is_integer(index) && index->low >= 0 &&
           index->high < (int64_t)list->shape->keys.count;
}

Value *rule_destruct(Specialiser *sp, const Instr *instr, Values args) {
    Value *list = args.items[0], *count = args.items[1], *fields = split_count(sp, list);
    if (fields) {
        Opened misfit = open_when(sp, negation(sp, equality(sp, fields, count)));
        write_generic(sp, instr, args, NULL);
        close_stmt(sp, misfit);
        return list;
    }
    const Shape *shape = type_sole_shape(list->type);
    bool fits = shape && shape->kind == RILL_LIST && shape->keys.count == (size_t)count->type->low;
    return fits ? list : NULL;
}

Value *rule_destruct_key(Specialiser *sp, const Instr *instr, Values args) {
    (void)instr;
    const Constant *key = args.items[1]->constant;
    return key && key->kind == RILL_STRING ? known_field(sp, args.items[0], key) : NULL;
}

Value *rule_item(Specialiser *sp, const Instr *instr, Values args) {
    (void)instr;
    Value *list = args.items[0], *index = args.items[1];
    if (list->type->kinds != RILL_IS(LIST)) return NULL;
    if (index->constant && is_within(list->type, index->type)) {
        return field_at(sp, list, list->type, (size_t)index->type->low);
    }
    if (index->constant && list->marks) return split_field(sp, list, index);
    return write_prim(sp, PRIM_ITEM, type_element(list->type), args);
}

Value *rule_index(Specialiser *sp, const Instr *instr, Values args) {
    Value *list = args.items[0], *index = args.items[1];
    if (list->type->kinds != RILL_IS(LIST)) return NULL;
    if (is_within(list->type, index->type)) return rule_item(sp, instr, args);
    Value *field = split_field(sp, list, index);
    if (field) return field;
    Prim prim = type_is_integer(index->type) ? PRIM_INDEX_INT : PRIM_INDEX;
    return write_prim(sp, prim, type_element(list->type), args);
}

Value *rule_slice(Specialiser *sp, const Instr *instr, Values args) {
    const Type *type = args.items[0]->type;
    if (type->kinds == RILL_IS(STRING)) return write_generic(sp, instr, args, type);
    if (type->kinds != RILL_IS(LIST)) return NULL;
    return write_generic(sp, instr, args,
                         type_sequence(sp->arena, type->kinds, type_element(type)));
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

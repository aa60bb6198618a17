// access.c: reads fields, elements and lengths, straight from their parts where those are known.
#include "specialise/specialiser.h"

#include <string.h>

bool has_parts(const Value *value) {
    return value->origin && value->origin->shape && value->origin->prim != PRIM_RECORD;
}

Value *field_at(Specialiser *sp, Value *value, const Type *type, size_t index) {
    if (has_parts(value) && value->origin->shape == type->shape)
        return value->origin->operands.items[index];
    Prim prim = type->shape->kind == RILL_DICT ? PRIM_SLOT : PRIM_ITEM;
    return WRITE_AS(sp, type->fields[index], prim, value, number_value(sp, (double)index));
}

size_t key_index(Keys keys, const char *key) {
    size_t index = 0;
    while (index < keys.count && strcmp(keys.keys[index], key) != 0) index++;
    return index;
}

static Value *known_field(Specialiser *sp, Value *dict, const Constant *key) {
    const Shape *shape = type_dict_shape(dict->type);
    if (!shape || strlen(key->text) != key->length) return NULL;
    size_t index = key_index(shape->keys, key->text);
    return index < shape->keys.count ? field_at(sp, dict, dict->type, index) : NULL;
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
    return list->shape && type_is_natural(index) && index->high < (int64_t)list->shape->keys.count;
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

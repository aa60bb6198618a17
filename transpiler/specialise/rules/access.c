#include "specialise/rules/access.h"

#include "specialise/control/guard.h"
#include "specialise/control/join.h"
#include "specialise/rules/checks.h"
#include "specialise/rules/comparisons.h"
#include "specialise/rules/objects.h"
#include "specialise/rules/split.h"

#include <string.h>

Value *member_of(Specialiser *sp, Values args, Value *member) {
    if (!(member->type->kinds & (RILL_IS(LIST) | RILL_IS(DICT)))) return member;
    return read_from(sp, member, (Reading){args.items[0], .step = args.items[1]});
}

// Dicts

static const Type *or_kinds(Specialiser *sp, const Type *type, RillKinds kinds) {
    return type_join(sp->arena, type, type_of_kinds(sp->arena, kinds));
}

static const Type *member_type(Specialiser *sp, const Value *dict) {
    return has_kind(dict, RILL_DICT) ? type_member(sp->arena, dict->type) : &type_any;
}

Value *table_key(Specialiser *sp, Value *key) {
    if (key->type->is_name && has_kind(key, RILL_STRING)) return WRITE(sp, PRIM_NAME_KEY, key);
    const Origin *text = origin_if(key, PRIM_NUMBER_TEXT);
    return text ? text->operands.items[0] : key;
}

static Value *with_member(Specialiser *sp, const Value *dict, const void *member) {
    KnownMember *known = ARENA_NEW(sp->arena, KnownMember);
    *known = *(const KnownMember *)member;
    known->next = dict->members;
    Value *copy = ARENA_NEW(sp->arena, Value);
    *copy = *dict;
    copy->members = known;
    return copy;
}

// A chain of tests of `$node.kind` looks it up once. A list or a dict is not held on to like that,
// since it could then not be updated in place.
static void remember_member(Specialiser *sp, const Var *dict, Value *key, Value *member) {
    if (origin_if(member, PRIM_CACHED_MEMBER) && constant_key(key) &&
        !(member->type->kinds & (RILL_IS(LIST) | RILL_IS(DICT))))
        rebind(sp, dict, with_member, &(KnownMember){constant_key(key), member, NULL});
}

Value *find_member(Specialiser *sp, Value *dict, Value *key) {
    for (const KnownMember *known = dict->members; known && constant_key(key);
         known = known->next) {
        if (!strcmp(known->key, constant_key(key))) return known->member;
    }
    const Shape *shape = type_dict_shape(dict->type);
    if (shape && constant_key(key)) {
        size_t index = key_index(shape->keys, constant_key(key));
        return index < shape->keys.count ? field_at(sp, dict, index) : unset_value(sp);
    }
    const Type *field = NULL;
    if (has_kind(dict, RILL_DICT) && dict->type->is_catalogued && constant_key(key))
        field = catalogue_field(sp->arena, sp->catalogue, constant_key(key));
    const Type *type = or_kinds(sp, field ? field : member_type(sp, dict), RILL_IS(UNSET));
    if (key->constant) {
        ptrdiff_t guess = field ? catalogue_slot(sp->catalogue, constant_key(key)) : -1;
        return WRITE_AS(sp, type, PRIM_CACHED_MEMBER, dict, key, number_value(sp, (double)guess));
    }
    return WRITE_AS(sp, type, PRIM_FIND_MEMBER, dict, table_key(sp, key));
}

// Reading a member that is a closure calls it, so only such a dict needs the runtime.
static bool is_plain_dict(Specialiser *sp, const Value *value) {
    if (!has_kind(value, RILL_DICT)) return false;
    return type_dict_shape(value->type) || value->type->is_catalogued ||
           !may_be_closure(sp, member_type(sp, value));
}

static Value *nothing_if_unset(Specialiser *sp, Value *member) {
    if (!(member->type->kinds & RILL_IS(UNSET))) return member;
    if (has_kind(member, RILL_UNSET)) return scalar_value(sp, RILL_NOTHING, 0);
    const Type *type =
        or_kinds(sp, type_narrow(sp->arena, member->type, RILL_ANY), RILL_IS(NOTHING));
    return WRITE_AS(sp, type, PRIM_OR_NOTHING, member);
}

// Halts as the instruction does, if the member has one of the `absent` kinds.
static Value *require_member(Specialiser *sp, Value *member, RillKinds absent, const Instr *instr,
                             Values args) {
    fail_when(sp, is_of_kinds(sp, member, absent), RILL_R009, instr, args);
    return narrowed(sp, member, ~absent);
}

// Inside a guard, a value of unknown type is taken to be an ordinary dict until it shows otherwise.
static Value *find_in_guard(Specialiser *sp, Value *value, Value *name) {
    give_up_when(sp, negation(sp, is_of_kinds(sp, value, RILL_IS(DICT))));
    Value *member =
        WRITE_AS(sp, &type_any_or_unset, PRIM_CACHED_MEMBER, value, name, number_value(sp, -1));
    if (sp->program->closures_escape) give_up_when(sp, is_of_kinds(sp, member, RILL_IS(CLOSURE)));
    return member;
}

Value *rule_field(Specialiser *sp, const Instr *instr, Values args) {
    enum { DICT, NAME, PIPE, FLAG, ARGUMENTS };
    Value *dict = args.items[DICT];
    if (type_is_object(dict->type)) return rule_object_member(sp, instr, args);
    bool is_plain = is_plain_dict(sp, dict);
    // `$` is there only for a closure in the dict to see, and would have to be built for that.
    if (is_plain || !sp->program->closures_escape) args.items[PIPE] = unset_value(sp);
    if (args.count > ARGUMENTS) return NULL;
    if (!is_plain && !(is_caught(sp, RILL_R009) && dict->type->kinds & RILL_IS(DICT))) return NULL;

    Value *member = (is_plain ? find_member : find_in_guard)(sp, dict, args.items[NAME]);
    if (instr->prim == PRIM_MEMBER) return member;
    bool is_lenient = instr->prim == PRIM_FIELD && args.items[FLAG]->constant->number;
    if (is_lenient) return nothing_if_unset(sp, member);
    member = require_member(sp, member, RILL_IS(UNSET) | RILL_IS(NOTHING), instr, args);
    if (is_plain) remember_member(sp, instr->args.items[DICT], args.items[NAME], member);
    // A guard that gives up gets its result from the runtime, where a string's member is nothing.
    return is_plain ? member_of(sp, args, member) : retype(sp, member, &type_any);
}

// The warning is for a dict that has a key named like the method that is read.
Value *rule_warn_of_key(Specialiser *sp, const Instr *instr, Values args) {
    (void)instr;
    if (!type_dict_shape(args.items[0]->type) && !args.items[0]->type->is_catalogued) return NULL;
    Value *member = find_member(sp, args.items[0], args.items[1]);
    return has_kind(member, RILL_UNSET) ? member : NULL;
}

Value *rule_exists(Specialiser *sp, const Instr *instr, Values args) {
    Value *value = args.items[0], *key = args.items[1], *type = args.items[2];
    if (!(value->type->kinds & RILL_IS(DICT)) || !has_kind(key, RILL_STRING) ||
        !has_kind(type, RILL_UNSET))
        return NULL;
    Join answered = begin_exitable(sp);
    if (!has_kind(value, RILL_DICT)) {
        Opened other = open_when(sp, negation(sp, is_of_kinds(sp, value, RILL_IS(DICT))));
        exit_with(sp, &answered, write_generic(sp, instr, args, NULL));
        close_stmt(sp, other);
    }
    Value *member = find_member(sp, narrowed(sp, value, RILL_IS(DICT)), key);
    return end_exitable(sp, &answered, is_of_kinds(sp, member, RILL_ANY & ~RILL_IS(NOTHING)));
}

Value *rule_destruct_key(Specialiser *sp, const Instr *instr, Values args) {
    Value *dict = args.items[0], *key = args.items[1];
    if (!is_plain_dict(sp, dict) || !constant_key(key)) return NULL;
    Value *field = find_member(sp, dict, key);
    if (!(field->type->kinds & RILL_IS(UNSET))) return field;
    return sp->at.catcher ? NULL : require_member(sp, field, RILL_IS(UNSET), instr, args);
}

// Lists

const Type *position_type(Specialiser *sp) { return type_integer(sp->arena, 0, MAX_LENGTH); }

// The position, if the types show that the list has that index; else NULL.
static Value *certain_position(Specialiser *sp, const Value *list, Value *index) {
    const Shape *shape = type_sole_shape(list->type);
    const Type *length = list->length ? list->length->type : NULL;
    int64_t least = shape ? (int64_t)shape->keys.count : length ? length->low : 0;
    if (!type_is_integer(index->type)) return NULL;
    if (index->index_of && list->local && index->index_of->local == list->local) return index;
    if (index->type->low >= 0) return index->type->high < least ? index : NULL;
    bool is_from_end = shape && index->constant && -index->type->low <= least;
    return is_from_end ? number_value(sp, (double)(least + index->type->low)) : NULL;
}

Value *find_position(Specialiser *sp, Value *list, Value *index) {
    Value *position = certain_position(sp, list, index);
    if (position) return position;
    return WRITE_AS(sp, type_integer(sp->arena, -1, MAX_LENGTH), PRIM_FIND_POSITION, list, index);
}

Value *is_missing_position(Specialiser *sp, Value *position) {
    return number_order(sp, position, number_value(sp, 0), false);
}

Value *require_position(Specialiser *sp, Value *list, Value *index) {
    Value *position = certain_position(sp, list, index);
    if (position) return position;
    Prim prim = type_is_natural(index->type) ? PRIM_NATURAL_POSITION : PRIM_POSITION;
    if (!is_caught(sp, RILL_R009)) return WRITE_AS(sp, position_type(sp), prim, list, index);
    position = find_position(sp, list, index);
    halt_when(sp, is_missing_position(sp, position), RILL_R009);
    return retype(sp, position, position_type(sp));
}

Value *rule_item(Specialiser *sp, const Instr *instr, Values args) {
    (void)instr;
    Value *list = args.items[0], *index = args.items[1];
    if (!has_kind(list, RILL_LIST)) return NULL;
    return list->marks ? present_field(sp, list, index) : element_at(sp, list, index);
}

Value *rule_destruct(Specialiser *sp, const Instr *instr, Values args) {
    Value *list = args.items[0];
    if (!has_kind(list, RILL_LIST)) return NULL;
    Value *length = list->marks ? split_count(sp, list) : length_of(sp, list);
    Value *fits = equality(sp, length, args.items[1]);
    fail_when(sp, negation(sp, fits), RILL_R002, instr, args);
    return list;
}

// Either

Value *rule_index(Specialiser *sp, const Instr *instr, Values args) {
    Value *value = args.items[0], *index = args.items[1];
    if (has_kind(value, RILL_DICT) && has_kind(index, RILL_STRING))
        return member_of(
            sp, args,
            require_member(sp, find_member(sp, value, index), RILL_IS(UNSET), instr, args));
    if (!has_kind(value, RILL_LIST)) return NULL;
    if (!has_kind(index, RILL_NUMBER)) {
        if (!(index->type->kinds & RILL_IS(NUMBER)) || sp->at.catcher)
            return write_generic(sp, instr, args, type_element(value->type));
        fail_when(sp, negation(sp, is_of_kinds(sp, index, RILL_IS(NUMBER))), UNKNOWN_CODE, instr,
                  args);
        narrow(sp, instr->args.items[1], RILL_IS(NUMBER));
        index = args.items[1] = narrowed(sp, index, RILL_IS(NUMBER));
    }
    Value *field = sp->at.catcher ? NULL : split_field(sp, value, index);
    return field ? field
                 : member_of(sp, args, element_at(sp, value, require_position(sp, value, index)));
}

// Most likely it is a dict that has the key, and the member is no closure to call.
static Value *key_of_unknown(Specialiser *sp, const Instr *instr, Values args) {
    const RillKinds plain = RILL_ANY & ~RILL_IS(CLOSURE);
    Join read = begin_exitable(sp);
    Opened is_dict = open_when(sp, is_of_kinds(sp, args.items[0], RILL_IS(DICT)));
    Value *member = find_member(sp, narrowed(sp, args.items[0], RILL_IS(DICT)), args.items[1]);
    Opened is_plain = open_when(sp, is_of_kinds(sp, member, plain));
    exit_with(sp, &read, narrowed(sp, member, plain));
    close_stmt(sp, is_plain);
    close_stmt(sp, is_dict);
    return end_exitable(sp, &read, write_generic(sp, instr, args, NULL));
}

Value *rule_key(Specialiser *sp, const Instr *instr, Values args) {
    enum { VALUE, KEY, PIPE };
    Value *value = args.items[VALUE], *key = args.items[KEY];
    if (is_plain_dict(sp, value) && has_kind(key, RILL_STRING))
        return member_of(sp, args, nothing_if_unset(sp, find_member(sp, value, key)));
    if (!sp->program->closures_escape) args.items[PIPE] = unset_value(sp);
    if (value->type->kinds & RILL_IS(DICT) && has_kind(key, RILL_STRING) &&
        (sp->at.loops || sp->at.function->kind != FUNCTION_MAIN))
        return key_of_unknown(sp, instr, args);
    if (!has_kind(value, RILL_LIST) || !has_kind(key, RILL_NUMBER)) return NULL;

    Value *position = find_position(sp, value, key);
    Join found = begin_exitable(sp);
    exit_when(sp, is_missing_position(sp, position), &found, scalar_value(sp, RILL_NOTHING, 0));
    return end_exitable(sp, &found, element_at(sp, value, retype(sp, position, position_type(sp))));
}

#include "specialise/rules/strings.h"

#include "specialise/control/guard.h"
#include "specialise/control/join.h"
#include "specialise/rules/checks.h"
#include "specialise/rules/literals.h"
#include "specialise/rules/numbers.h"

#include <rill/pen.h>

enum { PRINTABLE = RILL_IS(BOOL) | RILL_IS(NUMBER) | RILL_IS(STRING) };

static bool may_be_long(const Value *part) {
    return has_kind(part, RILL_STRING) && !part->type->is_name && !part->type->is_character &&
           !part->constant && !origin_if(part, PRIM_CHANGE_CASE) &&
           !origin_if(part, PRIM_NUMBER_TEXT);
}

bool suits_pen(const Value *part) {
    return has_kind(part, RILL_STRING) || type_is_plain_number(part->type);
}

Value *room_for(Specialiser *sp, Values parts) {
    Value *room = number_value(sp, 0);
    VEC_EACH (part, parts) {
        double digits = (*part)->type->is_integer ? RILL_INTEGER_TEXT_SIZE : RILL_NUMBER_TEXT_SIZE;
        Value *most =
            number_value(sp, type_is_character((*part)->type) ? RILL_CHARACTER_SIZE : digits);
        if (has_kind(*part, RILL_STRING) && ((*part)->constant || !(*part)->type->is_character))
            most = length_of(sp, *part);
        room = arithmetic(sp, PRIM_ADD, room, most);
    }
    return room;
}

void write_parts(Specialiser *sp, Value *pen, Values parts) {
    VEC_EACH (item, parts) {
        Value *part = *item;
        Prim prim = type_is_character(part->type) ? PRIM_PEN_CHARACTER : PRIM_PEN_STRING;
        WRITE(sp, has_kind(part, RILL_STRING) ? prim : PRIM_PEN_NUMBER, pen, part);
    }
}

static Value *write_with_pen(Specialiser *sp, Values parts) {
    if (parts.count == 1 && has_kind(parts.items[0], RILL_STRING)) return parts.items[0];
    Value *prefix = may_be_long(parts.items[0]) ? parts.items[0] : NULL;
    if (prefix) parts = values_from(parts, 1);
    Value *room = room_for(sp, parts);
    Value *pen = prefix ? WRITE(sp, PRIM_PEN_AFTER, prefix, room) : WRITE(sp, PRIM_PEN, room);
    write_parts(sp, pen, parts);
    return WRITE(sp, PRIM_PENNED, pen);
}

// A part that may be a string is likely to be one.
static Values as_texts(Specialiser *sp, Values parts) {
    VEC_EACH (part, parts) {
        if (!suits_pen(*part) && !((*part)->type->kinds & RILL_IS(STRING))) return parts;
    }
    Values texts = {0};
    VEC_EACH (part, parts) {
        Prim prim = type_is((*part)->type, PRINTABLE) ? PRIM_SAFE_AS_TEXT : PRIM_AS_TEXT;
        VEC_PUSH(sp->arena, texts, suits_pen(*part) ? *part : WRITE(sp, prim, *part));
    }
    return texts;
}

Value *rule_interpolate(Specialiser *sp, const Instr *instr, Values args) {
    (void)instr;
    bool runs_often = sp->at.loops || sp->at.runs_often;
    bool uses_pen = runs_often && args.count > 0 && args.count <= MAX_PARTS;
    if (uses_pen && !sp->at.catcher) args = as_texts(sp, args);
    VEC_EACH (part, args) {
        if (!type_is((*part)->type, PRINTABLE)) return NULL;
        uses_pen &= suits_pen(*part);
    }
    if (args.count == 1 && type_is_plain_number(args.items[0]->type))
        return write_prim(sp, PRIM_NUMBER_TEXT, NULL, args);
    if (!uses_pen) return write_prim(sp, PRIM_SAFE_INTERPOLATE, NULL, args);
    Value *last = VEC_LAST(args);
    if (args.count == 1 || !may_be_long(last)) return write_with_pen(sp, args);
    args.count--;
    return WRITE(sp, PRIM_JOIN_STRINGS, write_with_pen(sp, args), last);
}

// No other character is a numeral.
static Value *parse_digit(Specialiser *sp, Value *character) {
    if (is_caught(sp, RILL_R038))
        halt_when(sp, negation(sp, WRITE(sp, PRIM_IS_DIGIT, character)), RILL_R038);
    Prim prim = is_caught(sp, RILL_R038) ? PRIM_DIGIT : PRIM_PARSE_DIGIT;
    return WRITE_AS(sp, type_integer(sp->arena, 0, 9), prim, character);
}

static Value *parse_number(Specialiser *sp, Value *string) {
    if (type_is_character(string->type)) return parse_digit(sp, string);
    if (!is_caught(sp, RILL_R038)) return WRITE(sp, PRIM_PARSE_NUMBER, string);
    Type *type = type_copy(sp->arena, &(Type){.kinds = RILL_IS(NUMBER) | RILL_IS(UNSET)});
    Value *number = WRITE_AS(sp, type, PRIM_TRY_NUMBER, string);
    halt_when(sp, is_of_kinds(sp, number, RILL_IS(UNSET)), RILL_R038);
    return narrowed(sp, number, RILL_IS(NUMBER));
}

// Dirty data, inside a guard: a field that should be a number may be text.
static Value *number_or_parsed(Specialiser *sp, Value *value) {
    Join join = begin_exitable(sp);
    Opened is_number = open_when(sp, is_of_kinds(sp, value, RILL_IS(NUMBER)));
    exit_with(sp, &join, narrowed(sp, value, RILL_IS(NUMBER)));
    close_stmt(sp, is_number);
    give_up_when(sp, negation(sp, is_of_kinds(sp, value, RILL_IS(STRING))));
    Value *number = end_exitable(sp, &join, parse_number(sp, narrowed(sp, value, RILL_IS(STRING))));
    return retype(sp, number, type_of_kinds(sp->arena, RILL_IS(NUMBER)));
}

static Value *list_of_tuple(Specialiser *sp, Value *tuple) {
    const Type *element = &type_never;
    for (size_t i = 0; i < tuple->type->shape->keys.count; i++)
        element = type_join(sp->arena, element, tuple->type->fields[i]);
    return cannot_clash(element) ? make_list(sp, fields_of(sp, tuple)) : NULL;
}

Value *rule_convert(Specialiser *sp, const Instr *instr, Values args) {
    (void)instr;
    const RillKinds number_or_text = RILL_IS(NUMBER) | RILL_IS(STRING);
    Value *value = args.items[0];
    RillKind to = (RillKind)args.items[1]->constant->number;
    if (has_kind(value, to) && 1U << to & (PRINTABLE | RILL_IS(LIST))) return value;
    if (to == RILL_LIST && has_kind(value, RILL_TUPLE) && value->type->shape)
        return list_of_tuple(sp, value);
    if (to == RILL_STRING && type_is_plain_number(value->type))
        return WRITE(sp, PRIM_NUMBER_TEXT, value);
    if (to == RILL_STRING && type_is(value->type, PRINTABLE))
        return WRITE(sp, PRIM_SAFE_INTERPOLATE, value);
    if (to != RILL_NUMBER) return NULL;
    if (has_kind(value, RILL_STRING)) return parse_number(sp, value);
    if (has_kind(value, RILL_BOOL))
        return choose(sp, value, number_value(sp, 1), number_value(sp, 0));
    bool may_be_either = (value->type->kinds & number_or_text) == number_or_text;
    return may_be_either && is_caught(sp, RILL_R038) ? number_or_parsed(sp, value) : NULL;
}

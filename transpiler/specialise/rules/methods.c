#include "specialise/rules/methods.h"

#include "specialise/chains/collect.h"
#include "specialise/chains/views.h"
#include "specialise/control/join.h"
#include "specialise/rules/access.h"
#include "specialise/rules/checks.h"
#include "specialise/rules/comparisons.h"
#include "specialise/rules/library.h"
#include "specialise/rules/numbers.h"
#include "specialise/rules/split.h"
#include "specialise/writing/parts.h"

static Value *call_method(Specialiser *sp, Prim prim, const Method *method, Values args,
                          const Type *type) {
    if (!type) type = declared_type(sp, method->result);
    return write_operation(sp, (Operation){.prim = prim, .method = method}, type,
                           prepend(sp, VALUES(text_value(sp, method->name)), args, 0));
}

Value *write_method(Specialiser *sp, const Method *method, Values args, const Type *type) {
    return call_method(sp, PRIM_METHOD, method, args, type);
}

// Calls of the runtime

static bool takes(Values args, RillKind kind) {
    return args.count == 2 && has_kind(args.items[1], kind);
}

// The list shares the dict's storage, so its numbers are not packed, as wide ones never are.
static const Type *values_of(Specialiser *sp, const Type *dict) {
    Type *member = type_copy(sp->arena, type_member(sp->arena, dict));
    if (member->kinds & RILL_IS(NUMBER)) member->may_be_wide = true;
    return type_list(sp->arena, member);
}

static const Type *entries_of(Specialiser *sp, const Type *dict) {
    const Type **pair = ARENA_ARRAY(sp->arena, const Type *, 2);
    pair[0] = &type_string;
    pair[1] = type_member(sp->arena, dict);
    const Shape *shape = shape_of(sp, RILL_LIST, (Keys){NULL, 2});
    return type_list(sp->arena, type_shaped(sp->arena, shape, pair, false));
}

static const Type *match_or_empty(Specialiser *sp) {
    const Type *empty = type_shaped(sp->arena, shape_of(sp, RILL_DICT, (Keys){0}), NULL, false);
    return type_join(sp->arena, match_type(sp), empty);
}

static const Type *result_type(Specialiser *sp, const Method *method, Values args) {
    const Value *receiver = args.items[0];
    const Constant *separator = takes(args, RILL_STRING) ? args.items[1]->constant : NULL;
    bool of_dict = has_kind(receiver, RILL_DICT), of_list = has_kind(receiver, RILL_LIST);
    switch (method->id) {
    case METHOD_split:
        return type_list(sp->arena,
                         separator && !separator->length ? &type_character : &type_string);
    case METHOD_match: return match_or_empty(sp);
    case METHOD_lines:
    case METHOD_keys: return type_list(sp->arena, &type_string);
    case METHOD_values: return of_dict ? values_of(sp, receiver->type) : NULL;
    case METHOD_entries: return of_dict ? entries_of(sp, receiver->type) : NULL;
    case METHOD_reverse: return type_list(sp->arena, type_element(receiver->type));
    case METHOD_len: return type_integer(sp->arena, 0, MAX_LENGTH);
    case METHOD_index_of: return type_integer(sp->arena, -1, MAX_LENGTH);
    case METHOD_head:
    case METHOD_tail:
    case METHOD_at:
        if (has_kind(receiver, RILL_STRING)) return &type_character;
        return of_list ? type_element(receiver->type) : NULL;
    default: return NULL;
    }
}

static bool cannot_halt(const Method *method, Values args) {
    const Value *receiver = args.items[0];
    switch (method->id) {
    case METHOD_trim:
    case METHOD_upper:
    case METHOD_lower:
    case METHOD_lines: return has_kind(receiver, RILL_STRING) && args.count == 1;
    case METHOD_split:
    case METHOD_contains:
    case METHOD_index_of: return has_kind(receiver, RILL_STRING) && takes(args, RILL_STRING);

    case METHOD_join:
        return has_kind(receiver, RILL_LIST) && takes(args, RILL_STRING) &&
               type_is(type_element(receiver->type), RILL_IS(STRING) | RILL_IS(NUMBER));
    case METHOD_keys:
    case METHOD_values:
    case METHOD_entries: return has_kind(receiver, RILL_DICT) && args.count == 1;
    default: return false;
    }
}

// Methods that need no call. Each of these gives NULL for the others.

// `.head`, `.tail` and `.at` halt in their own words, and nothing catches that.
static Value *element_or_halt(Specialiser *sp, const Method *method, Value *list, Value *index) {
    Value *position = find_position(sp, list, index);
    if (!type_is_natural(index->type) || !type_is_natural(position->type)) {
        position = WRITE_AS(sp, position_type(sp), PRIM_METHOD_POSITION, list, index,
                            text_value(sp, method->name));
    }
    return element_at(sp, list, position);
}

static Value *search_list(Specialiser *sp, Value *list, Value *sought) {
    const Type *both = type_join(sp->arena, type_element(list->type), sought->type);
    const char *alike = type_is_plain_number(both) ? "number" : NULL;
    if (both->kinds == RILL_IS(STRING)) alike = both->is_name ? "name" : "string";
    if (!alike) return WRITE(sp, PRIM_HAS, list, sought);
    return WRITE(sp, PRIM_HAS_ALIKE, list, sought, text_value(sp, alike));
}

// As in `list["+", "-"].has($c)`.
static Value *is_among_fields(Specialiser *sp, Value *list, Value *sought) {
    enum { MAX_COMPARED = 12 };
    const RillKinds scalars = RILL_IS(BOOL) | RILL_IS(NUMBER) | RILL_IS(STRING);
    const Shape *shape = type_sole_shape(list->type);
    if (!type_is(sought->type, scalars)) return NULL;
    if (!shape || shape->keys.count > MAX_COMPARED) return search_list(sp, list, sought);
    Value *found = bool_value(sp, false);
    for (size_t i = 0; i < shape->keys.count; i++)
        found = either(sp, found, equality(sp, sought, field_at(sp, list, i)));
    return found;
}

static Value *reversed(Specialiser *sp, Value *list) {
    Value *result =
        WRITE_AS(sp, type_list(sp->arena, type_element(list->type)), PRIM_REVERSED, list);
    if (sp->at.is_reachable) result->length = length_of(sp, list);
    return result;
}

static Value *list_method(Specialiser *sp, const Method *method, Values args) {
    Value *list = args.items[0], *field;
    if (method->id == METHOD_at && takes(args, RILL_NUMBER))
        return element_or_halt(sp, method, list, args.items[1]);
    if (method->id == METHOD_has && args.count == 2)
        return is_among_fields(sp, list, args.items[1]);
    if (method->id == METHOD_join && takes(args, RILL_STRING))
        return join_elements(sp, list, args.items[1]);
    if (args.count > 1) return NULL;
    switch (method->id) {
    case METHOD_len: return list->marks ? split_count(sp, list) : length_of(sp, list);
    case METHOD_empty: return equality(sp, length_of(sp, list), number_value(sp, 0));
    case METHOD_reverse: return reversed(sp, list);
    case METHOD_head:
        field = present_field(sp, list, number_value(sp, 0));
        return field ? field : element_or_halt(sp, method, list, number_value(sp, 0));
    case METHOD_tail:
        field = present_field(sp, list, number_value(sp, -1));
        if (field) return field;
        Value *last = arithmetic(sp, PRIM_SUBTRACT, length_of(sp, list), number_value(sp, 1));
        return element_or_halt(sp, method, list, last);
    default: return NULL;
    }
}

static Value *string_search(Specialiser *sp, const Method *method, Value *string, Value *sought) {
    bool is_character = sought->type->is_character;
    switch (method->id) {
    case METHOD_split: return split_in_line(sp, string, sought);
    case METHOD_starts_with: return WRITE(sp, PRIM_STARTS_WITH, string, sought);
    case METHOD_ends_with: return WRITE(sp, PRIM_ENDS_WITH, string, sought);
    case METHOD_contains:
        return is_character ? WRITE(sp, PRIM_HAS_CHARACTER, string, sought) : NULL;
    case METHOD_index_of:
        if (!is_character) return NULL;
        return WRITE_AS(sp, type_integer(sp->arena, -1, MAX_LENGTH), PRIM_FIND_CHARACTER, string,
                        sought);
    default: return NULL;
    }
}

static Value *string_method(Specialiser *sp, const Method *method, Values args) {
    Value *string = args.items[0];
    bool is_character = string->type->is_character;
    if (method->id == METHOD_at && takes(args, RILL_NUMBER))
        return write_prim(sp, PRIM_CHARACTER_AT, &type_character, args);
    if (takes(args, RILL_STRING)) return string_search(sp, method, string, args.items[1]);
    if (args.count > 1) return NULL;
    switch (method->id) {
    case METHOD_len:
        if (is_character) return number_value(sp, 1);
        return WRITE_AS(sp, position_type(sp), PRIM_CODE_POINTS, string);
    case METHOD_empty: return equality(sp, length_of(sp, string), number_value(sp, 0));
    case METHOD_head: return WRITE_AS(sp, &type_character, PRIM_FIRST_CHARACTER, string);
    case METHOD_tail: return WRITE_AS(sp, &type_character, PRIM_LAST_CHARACTER, string);
    case METHOD_upper:
    case METHOD_lower:
        if (!is_character) return NULL;
        return WRITE(sp, PRIM_CHANGE_CASE, string, bool_value(sp, method->id == METHOD_upper));
    default: return NULL;
    }
}

// A table of groups has its count and its values at hand, without its keys being spelt out.
static Value *key_count(Specialiser *sp, Value *dict) {
    const Shape *shape = type_dict_shape(dict->type);
    if (shape) return number_value(sp, (double)shape->keys.count);
    const Origin *grouped = origin_if(dict, PRIM_GROUPED);
    return grouped ? WRITE_AS(sp, position_type(sp), PRIM_GROUP_TOTAL, grouped->operands.items[0])
                   : WRITE_AS(sp, position_type(sp), PRIM_KEY_COUNT, dict);
}

// `.values` as a packed list, whose type says more than that of the runtime's; or NULL.
static Value *numbers_of(Specialiser *sp, Value *dict) {
    const Type *member = type_member(sp->arena, dict->type);
    const Origin *grouped = origin_if(dict, PRIM_GROUPED);
    // It is a copy, which a loop that only indexes the list would make again and again.
    bool is_cheap = grouped || !(sp->at.loops || sp->at.runs_often);
    if (!type_is_plain_number(member) || !is_cheap) return NULL;
    Value *numbers =
        WRITE_AS(sp, type_list(sp->arena, member), grouped ? PRIM_GROUP_NUMBERS : PRIM_DICT_NUMBERS,
                 grouped ? grouped->operands.items[0] : dict);
    if (sp->at.is_reachable) numbers->length = key_count(sp, dict);
    return numbers;
}

static Value *dict_method(Specialiser *sp, const Method *method, Values args) {
    Value *dict = args.items[0];
    if (args.count == 1 && method->id == METHOD_values) return numbers_of(sp, dict);
    if (args.count > 1 || (method->id != METHOD_len && method->id != METHOD_empty)) return NULL;
    Value *count = key_count(sp, keys_holder(dict));
    return method->id == METHOD_len ? count : equality(sp, count, number_value(sp, 0));
}

// `.eq` and its kin, between plain numbers or between strings.
static Value *comparison_method(Specialiser *sp, const Method *method, Value *a, Value *b) {
    bool are_numbers = type_is_plain_number(a->type) && type_is_plain_number(b->type);
    if (!are_numbers && !(has_kind(a, RILL_STRING) && has_kind(b, RILL_STRING))) return NULL;
    switch (method->id) {
    case METHOD_eq: return equality(sp, a, b);
    case METHOD_ne: return negation(sp, equality(sp, a, b));
    case METHOD_lt: return are_numbers ? number_order(sp, a, b, false) : NULL;
    case METHOD_gt: return are_numbers ? number_order(sp, b, a, false) : NULL;
    case METHOD_le: return are_numbers ? WRITE(sp, PRIM_AT_LEAST_DOUBLE, b, a) : NULL;
    case METHOD_ge: return are_numbers ? WRITE(sp, PRIM_AT_LEAST_DOUBLE, a, b) : NULL;
    default: return NULL;
    }
}

static Value *method_in_line(Specialiser *sp, const Method *method, Values args) {
    Value *receiver = args.items[0];
    Value *verdict =
        args.count == 2 ? comparison_method(sp, method, receiver, args.items[1]) : NULL;
    if (verdict) return verdict;
    if (has_kind(receiver, RILL_LIST)) return list_method(sp, method, args);
    if (has_kind(receiver, RILL_STRING)) return string_method(sp, method, args);
    return has_kind(receiver, RILL_DICT) ? dict_method(sp, method, args) : NULL;
}

// `.len` or `.empty` of what may have several kinds, as a node of a tree may.
static Value *measure_by_kind(Specialiser *sp, const Method *method, Values args) {
    static const RillKinds usual[] = {RILL_IS(DICT), RILL_IS(LIST), RILL_IS(STRING)};
    Value *receiver = args.items[0];
    Join measured = begin_exitable(sp);
    for (size_t i = 0; i < COUNT_OF(usual); i++) {
        if (!(receiver->type->kinds & usual[i])) continue;
        Opened when = open_when(sp, is_of_kinds(sp, receiver, usual[i]));
        exit_with(sp, &measured,
                  method_in_line(sp, method, VALUES(narrowed(sp, receiver, usual[i]))));
        close_stmt(sp, when);
    }
    return end_exitable(sp, &measured,
                        write_method(sp, method, args, result_type(sp, method, args)));
}

Value *rule_method(Specialiser *sp, const Instr *instr, Values args) {
    const Method *method = instr->method;
    Value *result = method_in_line(sp, method, args);
    if (result) return result;
    bool measures = args.count == 1 && (method->id == METHOD_len || method->id == METHOD_empty);
    if (measures && (sp->at.loops || sp->at.runs_often)) return measure_by_kind(sp, method, args);
    Prim prim = cannot_halt(method, args) ? PRIM_SAFE_METHOD : PRIM_METHOD;
    result = call_method(sp, prim, method, args, result_type(sp, method, args));
    mark_fields(sp, result);
    return result;
}

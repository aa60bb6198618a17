// library.c: what is known of built-in methods and functions beyond their tables.
#include "specialise/specialiser.h"

static const Type *declared_type(Specialiser *sp, RillKinds kinds) {
    return kinds == RILL_IS(NUMBER) ? &type_number : type_of_kinds(sp->arena, kinds);
}

static const Type *strings(Specialiser *sp, RillKinds kinds) {
    return type_sequence(sp->arena, kinds, &type_string);
}

static const Type *method_result(Specialiser *sp, const Method *method, const Type *receiver) {
    bool of_list = receiver->kinds == RILL_IS(LIST);
    switch (method->id) {
    case METHOD_split:
    case METHOD_lines:
    case METHOD_keys: return strings(sp, RILL_IS(LIST));
    case METHOD_reverse: return type_sequence(sp->arena, RILL_IS(LIST), type_element(receiver));
    case METHOD_len: return type_integer(sp->arena, 0, MAX_LENGTH);
    case METHOD_index_of: return type_integer(sp->arena, -1, MAX_LENGTH);
    case METHOD_head:
    case METHOD_tail:
    case METHOD_at:
        if (receiver->kinds == RILL_IS(STRING)) return &type_string;
        return of_list ? type_element(receiver) : NULL;
    default: return NULL;
    }
}

// Whether the call cannot halt.
static bool is_safe(const Method *method, Values args) {
    const Type *receiver = args.items[0]->type;
    bool of_string = receiver->kinds == RILL_IS(STRING);
    bool takes_string = args.count == 2 && args.items[1]->type->kinds == RILL_IS(STRING);
    switch (method->id) {
    case METHOD_trim:
    case METHOD_upper:
    case METHOD_lower:
    case METHOD_lines: return of_string && args.count == 1;
    case METHOD_split:
    case METHOD_contains:
    case METHOD_starts_with:
    case METHOD_ends_with:
    case METHOD_index_of: return of_string && takes_string;
    default: return false;
    }
}

// A method that needs no call at all; or NULL.
static Value *inline_method(Specialiser *sp, const Method *method, Values args) {
    Value *receiver = args.items[0];
    RillKinds kinds = receiver->type->kinds;
    if (kinds != RILL_IS(STRING) && kinds != RILL_IS(LIST)) return NULL;
    if (method->id == METHOD_at && args.count == 2 && type_is_integer(args.items[1]->type))
        return write_prim(sp, PRIM_AT_INT, method_result(sp, method, receiver->type), args);
    if (args.count > 1) return NULL;
    switch (method->id) {
    case METHOD_len:
        if (receiver->marks) return split_count(sp, receiver);
        if (kinds == RILL_IS(LIST)) return length_of(sp, receiver);
        return WRITE_AS(sp, method_result(sp, method, receiver->type), PRIM_CODE_POINTS, receiver);
    case METHOD_empty: return equality(sp, length_of(sp, receiver), number_value(sp, 0));
    case METHOD_head: return split_field(sp, receiver, number_value(sp, 0));
    case METHOD_tail: return split_field(sp, receiver, number_value(sp, -1));
    default: return NULL;
    }
}

Value *walk_method(Specialiser *sp, const Instr *instr, Values args) {
    const Method *method = instr->method;
    Value *result = sp->optimise ? inline_method(sp, method, args) : NULL;
    if (result) return result;
    const Type *type = sp->optimise ? method_result(sp, method, args.items[0]->type) : NULL;
    Prim prim = sp->optimise && is_safe(method, args) ? PRIM_SAFE_METHOD : PRIM_METHOD;
    result = write_prim(sp, prim, type ? type : declared_type(sp, method->result),
                        prepend(sp, VALUES(text_value(sp, method->name)), args, 0));
    sp->last->method = method;
    mark_fields(sp, result);
    return result;
}

static const Type *builtin_result(Specialiser *sp, const Builtin *builtin, Values args) {
    switch (builtin->id) {
    case BUILTIN_identity:
    case BUILTIN_log:
    case BUILTIN_io_print:
    case BUILTIN_io_eprint: return args.count ? args.items[0]->type : NULL;
    case BUILTIN_range: return type_sequence(sp->arena, builtin->result, &type_number);
    case BUILTIN_io_list: return strings(sp, builtin->result);
    case BUILTIN_io_lines:
    case BUILTIN_exec_lines:
    case BUILTIN_http_lines: return strings(sp, builtin->result);
    default: return NULL;
    }
}

// Whether the call only makes an iterator, and cannot halt.
static bool is_safe_source(const Builtin *builtin, Values args) {
    if (builtin->id == BUILTIN_iterate) return known_closure(args.items[1]) != NULL;
    if (builtin->id != BUILTIN_range) return false;
    return args.count == 2 || (args.items[2]->constant && args.items[2]->constant->number != 0);
}

Value *write_builtin(Specialiser *sp, const Instr *instr, Values args, const Type *type) {
    const Builtin *builtin = instr->builtin;
    Type *result = type_copy(sp->arena, type ? type : declared_type(sp, builtin->result));
    result->is_live |= builtin->result == RILL_IS(STREAM);
    hand_over(sp, instr);
    Value *symbol = text_value(sp, builtin->symbol);
    Values prefix = instr->hints ? VALUES(symbol, number_value(sp, instr->hints)) : VALUES(symbol);
    Prim prim = instr->hints ? PRIM_HINTED_BUILTIN : PRIM_BUILTIN;
    if (sp->optimise && is_safe_source(builtin, args)) prim = PRIM_SAFE_BUILTIN;
    Value *value = write_prim(sp, prim, result, prepend(sp, prefix, args, 0));
    sp->last->builtin = builtin;
    return value;
}

Value *numbers_below(Specialiser *sp, Value *count) {
    const Instr range = {.kind = IR_BUILTIN, .builtin = &builtins[BUILTIN_range]};
    return write_builtin(sp, &range, VALUES(number_value(sp, 0), count), NULL);
}

Value *walk_builtin(Specialiser *sp, const Instr *instr, Values args) {
    const Builtin *builtin = instr->builtin;
    if (!sp->optimise) return write_builtin(sp, instr, args, NULL);
    Value *result = NULL;
    if (builtin->effects & RILL_CONSUMES) {
        result = walk_operator(sp, instr, args);
    } else if (builtin->id == BUILTIN_mapeach) {
        result = walk_mapeach(sp, instr, args);
    } else if (builtin->id == BUILTIN_col_merge) {
        result = merge_dicts(sp, args);
    } else if (args.count == 1) {
        result = math_function(sp, builtin, args.items[0]);
    }
    return result ? result : write_builtin(sp, instr, args, builtin_result(sp, builtin, args));
}

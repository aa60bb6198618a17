#include "specialise/rules/library.h"

#include "specialise/calls/closures.h"
#include "specialise/chains/chain.h"
#include "specialise/rules/comparisons.h"
#include "specialise/rules/numbers.h"
#include "specialise/rules/paths.h"
#include "specialise/writing/parts.h"

const Type *declared_type(Specialiser *sp, RillKinds kinds) {
    return kinds == RILL_IS(NUMBER) ? &type_number : type_of_kinds(sp->arena, kinds);
}

// Whether the call can do nothing but give its result or halt.
static bool only_computes(const Specialiser *sp, const Builtin *builtin, Values args) {
    if (builtin->effects & (RILL_ACTS | RILL_WAITS)) return false;
    VEC_EACH (arg, args) {
        const Closure *closure = known_closure(*arg);
        RillKinds active = RILL_IS(CLOSURE) | RILL_IS(STREAM) | RILL_IS(ITERATOR);
        if (closure ? closure->lambda->effects : (*arg)->type->kinds & active) return false;
    }
    // A list may stand for a deferred stage, or hold closures.
    return !(builtin->effects & RILL_CONSUMES) && !sp->program->unknown_closures_act;
}

Value *write_builtin(Specialiser *sp, const Instr *instr, Values args, const Type *type) {
    const Builtin *builtin = instr->builtin;
    Type *result = type_copy(sp->arena, type ? type : declared_type(sp, builtin->result));
    result->is_live |= builtin->result == RILL_IS(STREAM);
    hand_over(sp, instr);
    Value *symbol = text_value(sp, builtin->symbol);
    Values prefix = instr->hints ? VALUES(symbol, number_value(sp, instr->hints)) : VALUES(symbol);
    Operation op = {.prim = instr->hints ? PRIM_HINTED_BUILTIN : PRIM_BUILTIN, .builtin = builtin};
    size_t effects = sp->at.tally.effects;
    Value *value = write_operation(sp, op, result, prepend(sp, prefix, args, 0));
    if (only_computes(sp, builtin, args)) sp->at.tally.effects = effects;
    return value;
}

Value *write_safe_builtin(Specialiser *sp, const Builtin *builtin, Values args, const Type *type) {
    Operation op = {.prim = PRIM_SAFE_BUILTIN, .builtin = builtin};
    return write_operation(sp, op, type,
                           prepend(sp, VALUES(text_value(sp, builtin->symbol)), args, 0));
}

// `range`, `repeat` and `iterate` only make an iterator, which a loop over it does without. Where
// `is_refused` holds, the runtime has the halt for their arguments.
static Value *write_iterator(Specialiser *sp, const Instr *instr, Values args, Value *is_refused,
                             const Type *element) {
    if (!is_refused->constant || is_refused->constant->number) {
        Opened refused = open_when(sp, is_refused);
        write_builtin(sp, instr, args, NULL);
        write_unreachable(sp);
        close_stmt(sp, refused);
    }
    hand_over(sp, instr);
    return write_safe_builtin(sp, instr->builtin, args,
                              type_sequence(sp->arena, RILL_IS(ITERATOR), element));
}

static Value *rule_iterator(Specialiser *sp, const Instr *instr, Values args) {
    Value *zero = number_value(sp, 0), *never = bool_value(sp, false);
    switch (instr->builtin->id) {
    case BUILTIN_range:
        if (args.count == 2) return write_iterator(sp, instr, args, never, &type_number);
        if (!has_kind(args.items[2], RILL_NUMBER)) return NULL;
        return write_iterator(sp, instr, args, equality(sp, args.items[2], zero), &type_number);
    case BUILTIN_repeat:
        return write_iterator(sp, instr, args, number_order(sp, args.items[1], zero, false),
                              args.items[0]->type);
    default:
        return known_closure(args.items[1]) ? write_iterator(sp, instr, args, never, &type_any)
                                            : NULL;
    }
}

static Value *rule_passing_on(Specialiser *sp, const Instr *instr, Values args) {
    if (!args.count) return NULL;
    return write_builtin(sp, instr, args, type_stored(sp->arena, args.items[0]->type));
}

static Value *rule_of_strings(Specialiser *sp, const Instr *instr, Values args) {
    return write_builtin(sp, instr, args,
                         type_sequence(sp->arena, instr->builtin->result, &type_string));
}

static Value *rule_fields(Specialiser *sp, const Instr *instr, Values args) {
    if (args.count != 1 || !has_kind(args.items[0], RILL_STRING))
        return rule_of_strings(sp, instr, args);
    return write_safe_builtin(sp, instr->builtin, args, type_list(sp->arena, &type_string));
}

const Type *match_type(Specialiser *sp) {
    static const char *const keys[] = {"matched", "index", "groups"};
    const Type **fields = ARENA_ARRAY(sp->arena, const Type *, COUNT_OF(keys));
    fields[0] = &type_string;
    fields[1] = type_integer(sp->arena, 0, MAX_LENGTH);
    fields[2] = type_list(sp->arena, &type_string);
    return type_shaped(sp->arena, shape_of(sp, RILL_DICT, (Keys){keys, COUNT_OF(keys)}), fields,
                       false);
}

static Value *rule_matches(Specialiser *sp, const Instr *instr, Values args) {
    return write_builtin(sp, instr, args, type_list(sp->arena, match_type(sp)));
}

// The option `header` may make the rows lists, and `types` gives their cells other kinds.
static Value *rule_csv_rows(Specialiser *sp, const Instr *instr, Values args) {
    const Shape *options = args.count > 1 ? type_dict_shape(args.items[1]->type) : NULL;
    Keys keys = options ? options->keys : (Keys){0};
    if ((args.count > 1 && !options) || key_index(keys, "header") < keys.count) return NULL;
    const RillKinds typed = RILL_IS(STRING) | RILL_IS(NUMBER) | RILL_IS(BOOL) | RILL_IS(DATETIME) |
                            RILL_IS(DURATION) | RILL_IS(INVALID);
    const Type *cell =
        key_index(keys, "types") < keys.count ? type_of_kinds(sp->arena, typed) : &type_string;
    return write_builtin(sp, instr, args,
                         type_sequence(sp->arena, RILL_IS(STREAM), type_table(sp->arena, cell)));
}

static Rule *const rules[BUILTIN_COUNT] = {
    [BUILTIN_range] = rule_iterator,        [BUILTIN_repeat] = rule_iterator,
    [BUILTIN_iterate] = rule_iterator,      [BUILTIN_mapeach] = rule_mapeach,
    [BUILTIN_col_get] = rule_get,           [BUILTIN_col_set] = rule_set,
    [BUILTIN_col_remove] = rule_remove,     [BUILTIN_col_merge] = rule_merge,
    [BUILTIN_identity] = rule_passing_on,   [BUILTIN_log] = rule_passing_on,
    [BUILTIN_io_print] = rule_passing_on,   [BUILTIN_io_eprint] = rule_passing_on,
    [BUILTIN_text_fields] = rule_fields,    [BUILTIN_text_split] = rule_of_strings,
    [BUILTIN_io_list] = rule_of_strings,    [BUILTIN_io_lines] = rule_of_strings,
    [BUILTIN_exec_lines] = rule_of_strings, [BUILTIN_http_lines] = rule_of_strings,
    [BUILTIN_csv_rows] = rule_csv_rows,     [BUILTIN_text_matches] = rule_matches,
};

Value *rule_builtin(Specialiser *sp, const Instr *instr, Values args) {
    const Builtin *builtin = instr->builtin;
    const Instr *source = args.count ? instr->args.items[0]->definition : NULL;
    if (source && source->is_relayed && origin_if(args.items[0], PRIM_CHUNKS_OF))
        return args.items[0];
    if (builtin->effects & RILL_CONSUMES) return rule_operator(sp, instr, args);
    return (rules[builtin->id] ? rules[builtin->id] : rule_math)(sp, instr, args);
}

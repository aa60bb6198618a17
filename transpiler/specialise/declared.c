// declared.c: the types that a script writes out, and the checks against them that cannot fail.
//
// A constant type is made once. Where it is plain enough it also gets a *pattern*: the kinds that
// it takes, and those of its elements or fields. A dict may have more keys than its pattern.
#include "specialise/specialiser.h"

// The operands of PRIM_TYPE_CONSTRUCT for each field, which follow the kind.
enum { NAME, TYPE, FALLBACK, ANNOTATIONS, FIELD_WIDTH };

static const Type *constant_type(Specialiser *sp, const Type *pattern) {
    return type_copy(sp->arena, &(Type){.kinds = RILL_IS(TYPE), .pattern = pattern});
}

static const Type *pattern_of(const Value *type) {
    return type->type->kinds == RILL_IS(TYPE) ? type->type->pattern : NULL;
}

Value *rule_plain_type(Specialiser *sp, const Instr *instr, Values args) {
    RillKind kind = (RillKind)args.items[0]->constant->number;
    const Type *pattern = kind == RILL_UNSET ? &type_any : type_of_kinds(sp->arena, 1U << kind);
    return write_generic(sp, instr, args, constant_type(sp, pattern));
}

// `type_never` for a form that has no pattern, or is no type at all.
static const Type *constructed_pattern(Specialiser *sp, RillKind kind, Value **fields,
                                       size_t count) {
    const Type **types = ARENA_ARRAY(sp->arena, const Type *, count);
    Names names = {0};
    for (size_t i = 0; i < count; i++) {
        Value **field = fields + i * FIELD_WIDTH;
        types[i] = pattern_of(field[TYPE]);
        if (field[FALLBACK]->constant->kind != RILL_UNSET) return &type_never;
        if (field[NAME]->constant->text) VEC_PUSH(sp->arena, names, field[NAME]->constant->text);
    }
    // Not by `type_sequence` and `type_shaped`, which would leave out what is nested deeply.
    if (kind == RILL_LIST && count == 1 && !names.count)
        return type_copy(sp->arena, &(Type){.kinds = RILL_IS(LIST), .element = types[0]});
    bool has_fields = kind == RILL_DICT ? count > 0 && names.count == count
                                        : kind == RILL_TUPLE && count > 1 && !names.count;
    if (!has_fields) return &type_never;
    const Shape *shape = shape_of(sp, kind, (Keys){names.items, count});
    return type_copy(sp->arena, &(Type){.kinds = 1U << kind, .shape = shape, .fields = types});
}

Value *rule_construct_type(Specialiser *sp, const Instr *instr, Values args) {
    (void)instr;
    for (size_t i = 1; i < args.count; i++) {
        bool is_type = (i - 1) % FIELD_WIDTH == TYPE;
        if (is_type ? !pattern_of(args.items[i]) : !args.items[i]->constant) return NULL;
    }
    RillKind kind = (RillKind)args.items[0]->constant->number;
    const Type *pattern = constructed_pattern(sp, kind, args.items + 1, args.count / FIELD_WIDTH);
    return write_prim(sp, pattern->kinds ? PRIM_SAFE_CONSTANT_TYPE : PRIM_CONSTANT_TYPE,
                      constant_type(sp, pattern), args);
}

static bool fits(const Type *type, const Type *pattern);

static bool fields_fit(const Type *type, const Type *pattern) {
    if (!type->shape) return false;
    Keys given = type->shape->keys, wanted = pattern->shape->keys;
    if (!wanted.keys && given.count != wanted.count) return false;
    for (size_t i = 0; i < wanted.count; i++) {
        size_t index = wanted.keys ? key_index(given, wanted.keys[i]) : i;
        if (index == given.count || !fits(type->fields[index], pattern->fields[i])) return false;
    }
    return true;
}

static bool fits(const Type *type, const Type *pattern) {
    if (!type->kinds) return true;
    if (!type_is(type, pattern->kinds)) return false;
    if (pattern->shape) return fields_fit(type, pattern);
    return !pattern->element || fits(type_element(type), pattern->element);
}

static bool surely_has(const Value *value, const Type *pattern) {
    return pattern && fits(value->type, pattern);
}

Value *rule_type_assert(Specialiser *sp, const Instr *instr, Values args) {
    Value **checked =
        args.items + (instr->prim == PRIM_CHECK_CAPTURE); // After the variable's name.
    return surely_has(checked[0], pattern_of(checked[1])) ? unset_value(sp) : NULL;
}

Value *rule_type_check(Specialiser *sp, const Instr *instr, Values args) {
    (void)instr;
    const Type *pattern = pattern_of(args.items[1]);
    // `:?any` holds for no value.
    bool holds = pattern != &type_any && surely_has(args.items[0], pattern);
    return holds ? bool_value(sp, true) : NULL;
}

const Type **parameter_patterns(Specialiser *sp, Values details) {
    enum { FIRST_TYPE = 3, PARAMETER_WIDTH = 3 }; // As `rill_describe` has them, after the closure.
    size_t count = (details.count - FIRST_TYPE) / PARAMETER_WIDTH;
    const Type **patterns = ARENA_ARRAY(sp->arena, const Type *, count);
    for (size_t i = 0; i < count; i++)
        patterns[i] = pattern_of(details.items[FIRST_TYPE + i * PARAMETER_WIDTH]);
    return patterns;
}

Value *rule_bind_parameter(Specialiser *sp, const Instr *instr, Values args) {
    (void)sp, (void)instr;
    enum { SELF, INDEX, ARGUMENT };
    const Closure *closure = known_closure(args.items[SELF]);
    if (!closure || !closure->patterns) return NULL;
    const Type *pattern = closure->patterns[(size_t)args.items[INDEX]->constant->number];
    return surely_has(args.items[ARGUMENT], pattern) ? args.items[ARGUMENT] : NULL;
}

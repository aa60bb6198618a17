#include "specialise/rules/declared.h"

#include "specialise/calls/closures.h"
#include "specialise/control/guard.h"
#include "specialise/rules/checks.h"
#include "specialise/writing/parts.h"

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

// For a form that has no pattern, or is no type at all. Nothing fits it.
static const Type *no_pattern(Specialiser *sp) { return type_copy(sp->arena, &type_never); }

static const Type *constructed_pattern(Specialiser *sp, RillKind kind, Value **fields,
                                       size_t count) {
    const Type **types = ARENA_ARRAY(sp->arena, const Type *, count);
    Names names = {0};
    for (size_t i = 0; i < count; i++) {
        Value **field = fields + i * FIELD_WIDTH;
        types[i] = pattern_of(field[TYPE]);
        if (field[FALLBACK]->constant->kind != RILL_UNSET) return no_pattern(sp);
        if (field[NAME]->constant->text) VEC_PUSH(sp->arena, names, field[NAME]->constant->text);
    }
    // Not by `type_sequence` and `type_shaped`, which would leave out what is nested deeply.
    if (kind == RILL_LIST && count == 1 && !names.count)
        return type_copy(sp->arena, &(Type){.kinds = RILL_IS(LIST), .element = types[0]});
    if (kind == RILL_DICT && count == 1 && !names.count)
        return type_copy(sp->arena, &(Type){.kinds = RILL_IS(DICT), .member = types[0]});
    // Of a stream, `member` is the pattern of its resolution.
    if (kind == RILL_STREAM && count > 0) {
        return type_copy(sp->arena, &(Type){.kinds = RILL_IS(STREAM),
                                            .element = types[0],
                                            .member = count > 1 ? types[1] : &type_any});
    }
    bool has_fields = kind == RILL_DICT ? count > 0 && names.count == count
                                        : kind == RILL_TUPLE && count > 1 && !names.count;
    if (!has_fields) return no_pattern(sp);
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

static bool fits(Arena *arena, const Type *type, const Type *pattern);

static bool fields_fit(Arena *arena, const Type *type, const Type *pattern) {
    if (!type->shape || type->shape->record) return false;
    Keys given = type->shape->keys, wanted = pattern->shape->keys;
    if (!wanted.keys && given.count != wanted.count) return false;
    for (size_t i = 0; i < wanted.count; i++) {
        size_t index = wanted.keys ? key_index(given, wanted.keys[i]) : i;
        if (index == given.count || !fits(arena, type->fields[index], pattern->fields[i]))
            return false;
    }
    return true;
}

static bool fits(Arena *arena, const Type *type, const Type *pattern) {
    if (!type->kinds) return true;
    if (!type_is(type, pattern->kinds)) return false;
    // A stream has the type that it was declared with, whatever its chunks are.
    if (pattern->kinds == RILL_IS(STREAM) && pattern->element) return false;
    if (pattern->member) return fits(arena, type_member(arena, type), pattern->member);
    if (pattern->shape) return fields_fit(arena, type, pattern);
    return !pattern->element || fits(arena, type_element(type), pattern->element);
}

static bool surely_has(Specialiser *sp, const Value *value, const Type *pattern) {
    return pattern && fits(sp->arena, value->type, pattern);
}

// The kinds that pass a test of the type, if the kind alone decides; else none. A missing member
// passes for a string.
static RillKinds kinds_that_pass(const Type *pattern) {
    const RillKinds simple = RILL_IS(BOOL) | RILL_IS(NUMBER) | RILL_IS(STRING) | RILL_IS(LIST);
    if (!pattern || !type_is(pattern, simple) || pattern->element) return 0;
    return pattern->kinds == RILL_IS(STRING) ? RILL_IS(STRING) | RILL_IS(NOTHING) : pattern->kinds;
}

RillKinds kinds_of_type(const Value *type) { return kinds_that_pass(pattern_of(type)); }

Value *rule_type_assert(Specialiser *sp, const Instr *instr, Values args) {
    size_t first = instr->prim == PRIM_CHECK_CAPTURE; // After the variable's name.
    Value *value = args.items[first];
    const Type *pattern = pattern_of(args.items[first + 1]);
    if (surely_has(sp, value, pattern)) return unset_value(sp);
    RillKinds kinds = kinds_that_pass(pattern);
    if (!kinds) return NULL;
    fail_when(sp, negation(sp, is_of_kinds(sp, value, kinds)),
              first ? RILL_R001 : RILL_TYPE_MISMATCH, instr, args);
    narrow(sp, instr->args.items[first], kinds);
    return unset_value(sp);
}

Value *rule_type_check(Specialiser *sp, const Instr *instr, Values args) {
    (void)instr;
    const Type *pattern = pattern_of(args.items[1]);
    if (kinds_that_pass(pattern)) return is_of_kinds(sp, args.items[0], kinds_that_pass(pattern));
    // `:?any` holds for no value.
    bool holds = pattern != &type_any && surely_has(sp, args.items[0], pattern);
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

// Whether binding an argument to it never fills in a default.
static bool only_checks(const Type *pattern) {
    if (pattern->kinds == RILL_IS(LIST) || !pattern->shape) return pattern->kinds != 0;
    for (size_t i = 0; i < pattern->shape->keys.count; i++) {
        const Type *field = pattern->fields[i];
        if (!field->kinds || field->shape || field->member) return false;
    }
    return true;
}

// What a list that has passed the check is known to hold. A missing member passes for a string.
static const Type *learned_from(Specialiser *sp, const Type *type, const Type *pattern) {
    RillKinds kinds = pattern->kinds;
    if (kinds == RILL_IS(STRING)) kinds |= RILL_IS(NOTHING);
    bool is_exact = pattern->kinds == RILL_IS(NUMBER) || pattern->kinds == RILL_IS(BOOL) ||
                    pattern->kinds == RILL_IS(STRING) || pattern->kinds == RILL_IS(LIST);
    if (!is_exact) return type;
    type = type_narrow(sp->arena, type, kinds);
    if (type->kinds != RILL_IS(LIST) || !pattern->element || type->element) return type;
    return type_list(sp->arena, learned_from(sp, &type_any, pattern->element));
}

Value *rule_bind_parameter(Specialiser *sp, const Instr *instr, Values args) {
    enum { SELF, INDEX, ARGUMENT };
    (void)instr;
    const Closure *closure = known_closure(args.items[SELF]);
    Value *argument = args.items[ARGUMENT];
    const Type *pattern = NULL;
    if (closure && closure->patterns)
        pattern = closure->patterns[(size_t)args.items[INDEX]->constant->number];
    if (surely_has(sp, argument, pattern)) return argument;
    if (!pattern || !only_checks(pattern) || argument->type->kinds & RILL_IS(UNSET)) return NULL;
    // Any dict is of the type `dict`.
    bool takes_any_dict = pattern->kinds == RILL_IS(DICT) && !pattern->shape && !pattern->member;
    Opened unsure =
        open_when(sp, takes_any_dict ? negation(sp, is_of_kinds(sp, argument, RILL_IS(DICT)))
                                     : bool_value(sp, true));
    write_prim(sp, PRIM_REQUIRE_ARGUMENT, NULL, args);
    close_stmt(sp, unsure);
    const Type *type = learned_from(sp, argument->type, pattern);
    if (!type->kinds) write_unreachable(sp);
    return retype(sp, argument, type);
}

const Type *declared_stream(Specialiser *sp, const Value *type) {
    const Type *pattern = pattern_of(type);
    if (!pattern || pattern->kinds != RILL_IS(STREAM) || !pattern->element) return NULL;
    return type_sequence(sp->arena, RILL_IS(STREAM), learned_from(sp, &type_any, pattern->element));
}

bool stream_accepts(Specialiser *sp, const Value *type, const Type *chunk, const Type *resolution) {
    const Type *pattern = pattern_of(type);
    if (!pattern || pattern->kinds != RILL_IS(STREAM)) return false;
    return !pattern->element || (fits(sp->arena, chunk, pattern->element) &&
                                 fits(sp->arena, resolution, pattern->member));
}

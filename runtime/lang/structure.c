// structure.c: making types.
#include "lang/structure.h"

#include "core/dict.h"

#define BARE(symbol, text, structure)                                                              \
    [RILL_##symbol] = {.kind = RILL_##symbol, .name = RILL_##symbol},
#define EXPRESSION(symbol, text, structure)                                                        \
    [RILL_##symbol] = {.kind = RILL_##structure, .name = RILL_##symbol},

static const RillType bare_types[RILL_KIND_COUNT] = {RILL_KINDS(BARE)};
static const RillType expression_types[RILL_KIND_COUNT] = {RILL_KINDS(EXPRESSION)};

const RillType *rill_bare_type(RillKind kind) {
    RILL_ASSERT(kind < RILL_KIND_COUNT);
    return &bare_types[kind];
}

RillValue rill_type_plain(RillKind kind) { return rill_type_value(&bare_types[kind]); }
RillValue rill_type_expression(RillKind kind) { return rill_type_value(&expression_types[kind]); }

RillType *rill_uniform_type(RillKind kind, const RillType *element) {
    RillType *type = rill_new(sizeof *type);
    *type = (RillType){.form = RILL_FORM_UNIFORM, .kind = kind, .name = kind, .element = element};
    return type;
}

RillType *rill_fields_type(RillKind kind, size_t count, RillTypeField **fields) {
    *fields = rill_new(rill_array_size(count, sizeof **fields));
    RillType *type = rill_new(sizeof *type);
    *type = (RillType){
        .form = RILL_FORM_FIELDS, .kind = kind, .name = kind, .fields = *fields, .count = count};
    return type;
}

RillValue rill_type_union(RillArgs members) {
    RillTypeField *fields;
    RillType *type = rill_fields_type(RILL_UNSET, members.count, &fields);
    type->form = RILL_FORM_UNION;
    for (size_t i = 0; i < members.count; i++) {
        RILL_ASSERT(rill_kind(members.items[i]) == RILL_TYPE);
        fields[i].type = rill_structure(members.items[i]);
    }
    return rill_type_value(type);
}

const RillType *rill_type_of_kinds(RillKinds kinds) {
    if (kinds == 0 || kinds == RILL_ANY) return rill_bare_type(RILL_UNSET);
    RillValue members[RILL_KIND_COUNT];
    uint32_t count = 0;
    for (RillKind kind = RILL_BOOL; kind < RILL_INVALID; kind++)
        if (kinds >> kind & 1) members[count++] = rill_type_plain(kind);
    if (count == 0) return rill_bare_type(RILL_UNSET);
    return rill_structure(count == 1 ? members[0] : rill_type_union((RillArgs){members, count, 0}));
}

static RillValue type_or_unset(const RillType *type) {
    return type ? rill_type_value(type) : rill_unset();
}

RillValue rill_type_chunk(RillValue stream_type) {
    return type_or_unset(rill_structure(stream_type)->element);
}

RillValue rill_type_resolution(RillValue stream_type) {
    return type_or_unset(rill_structure(stream_type)->result);
}

// Constructors in a script

// What `rill_type_construct` is given for each field.
typedef struct {
    RillValue name, type, fallback, annotations;
} Argument;

typedef struct {
    RillAt at;
    RillKind kind;
    const Argument *arguments;
    size_t count;
} Constructor;

// The type of a field or an element. A name whose structure is `any` when it stands alone, which
// structure.h describes, means its own kind here.
static const RillType *inner_type(RillAt at, RillValue v) {
    if (rill_kind(v) != RILL_TYPE)
        rill_halt(at, RILL_TYPE_MISMATCH, "expected a type, got %s", rill_type_name(v));
    const RillType *type = rill_structure(v);
    return rill_is_any(type) ? rill_bare_type(type->name) : type;
}

static RillTypeField checked_field(const Constructor *constructor, size_t index) {
    Argument argument = constructor->arguments[index];
    const RillType *type = inner_type(constructor->at, argument.type);
    if (rill_is_set(argument.fallback) && !rill_has_structure(argument.fallback, type)) {
        RillValue expected = rill_type_text(rill_type_value(type));
        rill_halt(constructor->at, RILL_TYPE_MISMATCH,
                  "the default of field %zu in `%s(…)` must be %.*s, got %s", index + 1,
                  rill_kind_name(constructor->kind), RILL_SPELL(expected),
                  rill_type_name(argument.fallback));
    }
    return (RillTypeField){argument.name, type, argument.fallback, argument.annotations};
}

_Noreturn static void refuse(const Constructor *constructor, const char *rule) {
    rill_halt(constructor->at, RILL_INVALID_INPUT, "`%s(…)` %s", rill_kind_name(constructor->kind),
              rule);
}

// Of two fields with one name, the later takes the place of the earlier.
static const RillType *construct_dict(const Constructor *constructor) {
    RillTypeField *fields;
    RillType *type = rill_fields_type(RILL_DICT, constructor->count, &fields);
    RillDictBuilder *places = rill_dict_builder();
    type->count = 0;
    for (size_t i = 0; i < constructor->count; i++) {
        RillTypeField field = checked_field(constructor, i);
        RillValue *place = rill_dict_slot(places, field.name);
        if (!rill_is_set(*place)) *place = rill_number((double)type->count++);
        fields[(size_t)place->number] = field;
    }
    type->shape = rill_dict_take(places)->shape;
    return type;
}

static const RillType *construct_sequence(const Constructor *constructor) {
    RillTypeField *fields;
    const RillType *type = rill_fields_type(constructor->kind, constructor->count, &fields);
    for (size_t i = 0; i < type->count; i++) fields[i] = checked_field(constructor, i);
    for (size_t i = 1; type->kind == RILL_TUPLE && i < type->count; i++)
        if (rill_is_set(fields[i - 1].fallback) && !rill_is_set(fields[i].fallback))
            refuse(constructor, "can have defaults only at its end");
    return type;
}

// `stream(T):R` arrives as two unnamed fields: the chunk type, then the resolution type.
static const RillType *construct_stream(const Constructor *constructor) {
    if (constructor->count == 0) return rill_bare_type(RILL_STREAM);
    RillType *type = rill_uniform_type(RILL_STREAM, checked_field(constructor, 0).type);
    if (constructor->count > 1) type->result = checked_field(constructor, 1).type;
    return type;
}

static const RillType *construct_collection(const Constructor *constructor) {
    size_t named = 0;
    for (size_t i = 0; i < constructor->count; i++)
        named += rill_is_set(constructor->arguments[i].name);
    if (constructor->count == 1 && named == 0)
        return rill_uniform_type(constructor->kind, checked_field(constructor, 0).type);

    if (constructor->kind == RILL_LIST) refuse(constructor, "takes exactly one type, with no name");
    if (constructor->kind == RILL_TUPLE) {
        if (named > 0) refuse(constructor, "takes types with no names");
    } else if (named < constructor->count) {
        refuse(constructor, "takes either one type, or fields that all have names");
    }
    return constructor->kind == RILL_DICT ? construct_dict(constructor)
                                          : construct_sequence(constructor);
}

// `fields` has four values for each field, which are read here as one Argument.
RillValue rill_type_construct(RillAt at, RillKind kind, RillArgs fields) {
    RILL_ASSERT(fields.count * sizeof(RillValue) % sizeof(Argument) == 0);
    Constructor constructor = {at, kind, (const Argument *)fields.items,
                               fields.count * sizeof(RillValue) / sizeof(Argument)};
    switch (kind) {
    case RILL_STREAM: return rill_type_value(construct_stream(&constructor));
    case RILL_LIST:
    case RILL_DICT:
    case RILL_TUPLE:
    case RILL_ORDERED: return rill_type_value(construct_collection(&constructor));
    default: refuse(&constructor, "is not a type: it takes no arguments");
    }
}

// `parts` is the result type, and then a name and a type for each parameter.
RillValue rill_type_signature(RillAt at, RillArgs parts) {
    RILL_ASSERT(parts.count % 2 == 1);
    RillTypeField *params;
    RillType *type = rill_fields_type(RILL_CLOSURE, parts.count / 2, &params);
    for (size_t i = 0; i < type->count; i++) {
        params[i].name = parts.items[1 + 2 * i];
        params[i].type = inner_type(at, parts.items[2 + 2 * i]);
    }
    type->result = inner_type(at, parts.items[0]);
    return rill_type_value(type);
}

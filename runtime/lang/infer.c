// infer.c: the type of a value, and the type that a list's elements have in common.
#include "core/closure.h"
#include "core/dict.h"
#include "core/interrupt.h"
#include "core/stream_protocol.h"
#include "lang/structure.h"

// The elements of a list must be of one family. That is mostly their kind, but the reference takes
// atoms and iterators for dicts. JSON's null gives RILL_UNSET, and may stand among any elements.
static RillKind family(RillKind kind) {
    if (kind == RILL_INVALID) return RILL_UNSET;
    return kind == RILL_ATOM || kind == RILL_ITERATOR ? RILL_DICT : kind;
}

RillKind rill_family(RillValue v) { return family(rill_nominal_kind(v)); }

void rill_check_elements(RillAt at, RillValue list) {
    if (list.head & RILL_PACKED) return;
    RillKind shared = RILL_UNSET;
    size_t first = 0;
    for (size_t i = 0; i < rill_length(list); i++) {
        RillKind kind = rill_family(list.items[i]);
        if (kind == shared || kind == RILL_UNSET) continue;
        if (shared != RILL_UNSET) {
            rill_help("a tuple may mix types: `tuple[1, \"a\"]`");
            rill_halt_fatal(at, RILL_R002,
                            "a list's elements must have one type: expected %s, got %s",
                            rill_type_name(list.items[first]), rill_type_name(list.items[i]));
        }
        shared = kind;
        first = i;
    }
}

static const RillType *common_type(const RillType *a, const RillType *b);

static const RillType *common_to_fields(const RillType *shared, const RillType *type) {
    for (size_t i = 0; shared && i < type->count; i++)
        shared = common_type(shared, type->fields[i].type);
    return shared;
}

// A type that covers every member of two collection types of one kind, or NULL. For `dict(a:
// number)` and `dict(b: number)` it is `number`, so a list of both is a `list(dict(number))`.
static const RillType *common_member(const RillType *a, const RillType *b) {
    if (a->form != b->form || a->kind == RILL_CLOSURE || a->kind == RILL_STREAM) return NULL;
    if (a->form == RILL_FORM_UNIFORM) return common_type(a->element, b->element);
    return common_to_fields(common_to_fields(rill_bare_type(RILL_UNSET), a), b);
}

// The narrowest type that covers both, or NULL. Here `any` means that nothing is known yet, as for
// the elements of an empty list, so the other type wins.
static const RillType *common_type(const RillType *a, const RillType *b) {
    if (rill_is_any(a)) return b;
    if (rill_is_any(b) || rill_same_structure(a, b)) return a;
    if (family(a->kind) != family(b->kind)) return NULL;
    const RillType *element = a->kind == b->kind ? common_member(a, b) : NULL;
    return element ? rill_uniform_type(a->kind, element) : rill_bare_type(family(a->kind));
}

static const RillType *infer_list(RillAt at, RillValue list, bool strict) {
    if (strict) rill_check_elements(at, list);
    const RillType *element = rill_bare_type(RILL_UNSET);
    for (size_t i = 0; element && i < rill_length(list); i++)
        element = common_type(element, rill_infer(at, rill_item(list, i), strict));
    return element ? rill_uniform_type(RILL_LIST, element) : rill_bare_type(RILL_LIST);
}

static const RillType *infer_tuple(RillAt at, RillValue tuple, bool strict) {
    RillTypeField *fields;
    const RillType *type = rill_fields_type(RILL_TUPLE, rill_length(tuple), &fields);
    for (size_t i = 0; i < type->count; i++)
        fields[i].type = rill_infer(at, tuple.items[i], strict);
    return type;
}

// An iterator is a dict of `value`, `done` and `next`. Its type has those fields, and only its
// `.name` says "iterator".
static const RillType *infer_entries(RillAt at, RillValue v, bool strict) {
    RillTypeField *fields;
    RillKind kind = rill_kind(v) == RILL_ORDERED ? RILL_ORDERED : RILL_DICT;
    RillType *type = rill_fields_type(kind, rill_dict_count(v), &fields);
    type->name = rill_kind(v);
    if (kind == RILL_DICT) type->shape = v.dict->shape;
    for (size_t i = 0; i < type->count; i++) {
        fields[i].name = rill_dict_key(v, i);
        fields[i].type = rill_infer(at, rill_dict_value(v, i), strict);
    }
    return type;
}

// The type that a script declared, or else the one made from a C function's set of kinds.
static const RillType *declared_or(RillValue declared, RillKinds kinds) {
    return rill_is_set(declared) ? rill_structure(declared) : rill_type_of_kinds(kinds);
}

static const RillType *infer_closure(RillValue closure) {
    const RillNative *native = rill_closure_native(closure);
    const RillDetails *details = closure.closure->details;
    RillTypeField *params;
    RillType *type = rill_fields_type(RILL_CLOSURE, rill_param_count(closure), &params);
    for (size_t i = 0; i < type->count; i++) {
        RillParamDetails param = rill_param_details(closure, i);
        params[i].name = rill_static_string(closure.closure->function->param_names[i]);
        params[i].type = declared_or(param.type, native ? native->params[i].kinds : RILL_ANY);
        params[i].fallback = param.fallback;
    }
    type->result =
        declared_or(details ? details->result : rill_unset(), native ? native->result : RILL_ANY);
    return type;
}

static const RillType *infer_stream(RillValue stream) {
    RillValue declared = rill_stream_protocol(stream)->declared_type(stream);
    if (rill_is_set(declared)) return rill_structure(declared);

    const RillStreamClass *native = rill_stream_protocol(stream)->stream_class(stream);
    if (!native->chunk && !native->resolution) return rill_bare_type(RILL_STREAM);
    RillType *type = rill_uniform_type(RILL_STREAM, rill_type_of_kinds(native->chunk));
    if (native->resolution) type->result = rill_type_of_kinds(native->resolution);
    return type;
}

const RillType *rill_infer(RillAt at, RillValue v, bool strict) {
    rill_poll(at);
    switch (rill_kind(v)) {
    case RILL_LIST: return infer_list(at, v, strict);
    case RILL_TUPLE: return infer_tuple(at, v, strict);
    case RILL_DICT:
    case RILL_ORDERED:
    case RILL_ITERATOR: return infer_entries(at, v, strict);
    case RILL_CLOSURE: return infer_closure(v);
    case RILL_STREAM: return infer_stream(v);
    case RILL_INVALID:
        if (rill_is_json_null(v)) return rill_bare_type(RILL_UNSET);
        return infer_entries(at, rill_empty_dict(), strict);
    default: return rill_bare_type(rill_nominal_kind(v));
    }
}

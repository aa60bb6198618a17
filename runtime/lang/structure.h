// structure.h: the layout of a type, and what the files of the type system share.
//
// A type never changes once made, and is static or the collector's. Types are structural: nothing
// depends on the address of one.
#ifndef RILL_LANG_STRUCTURE_H
#define RILL_LANG_STRUCTURE_H

#include "core/failure.h"
#include "core/text.h"
#include "lang/types.h"

typedef struct RillType RillType;

typedef struct {
    RillValue name; // Unset in a tuple and in a union.
    const RillType *type;
    RillValue fallback;    // The default, or unset.
    RillValue annotations; // A dict, or unset. They never decide whether two types are the same.
} RillTypeField;

typedef enum {
    RILL_FORM_BARE,    // `number`, `list`, `any`
    RILL_FORM_UNIFORM, // `list(T)`, `dict(T)`, `stream(T):R`
    RILL_FORM_FIELDS,  // `dict(a: A)`, `tuple(A, B)`, `|a: A| :R`
    RILL_FORM_UNION    // `A|B`, whose members are its fields
} RillTypeForm;

struct RillType {
    RillTypeForm form;
    RillKind kind; // RILL_UNSET for `any` and for a union.
    // What `.name` gives. It is mostly `kind`, but a few names such as `datetime`, when they are
    // written as a value, have the structure `any` as in the reference. core/kinds.h lists them.
    RillKind name;
    const RillType *element, *result; // NULL where there is none.
    const RillTypeField *fields;
    size_t count;
    const RillShape *shape; // For a dict's fields: their names.
};

static inline const RillType *rill_structure(RillValue type) { return type.object; }

static inline RillValue rill_type_value(const RillType *type) {
    return (RillValue){RILL_TYPE, {.object = type}};
}

// The kind that a script sees. Two kinds exist only inside rillc: a missing member (RILL_NOTHING)
// counts as a string, and a caught halt as a dict, which is what they are in the reference.
static inline RillKind rill_nominal_kind(RillValue v) {
    if (rill_kind(v) == RILL_NOTHING) return RILL_STRING;
    return rill_kind(v) == RILL_INVALID && !rill_is_json_null(v) ? RILL_DICT : rill_kind(v);
}

static inline bool rill_is_any(const RillType *type) {
    return type->form == RILL_FORM_BARE && type->kind == RILL_UNSET;
}

// structure.c

const RillType *rill_bare_type(RillKind kind);
RillType *rill_uniform_type(RillKind kind, const RillType *element);
// A type with zeroed fields, which the caller fills in through `fields`.
RillType *rill_fields_type(RillKind kind, size_t count, RillTypeField **fields);
// `any`, one bare type or a union of them.
const RillType *rill_type_of_kinds(RillKinds kinds);

// match.c

bool rill_same_structure(const RillType *a, const RillType *b);
bool rill_has_structure(RillValue v, const RillType *type);

// infer.c

// The type of a value. A list whose elements share none halts if `strict`, else is a bare `list`.
const RillType *rill_infer(RillAt at, RillValue v, bool strict);

// hydrate.c

// The empty collection that stands in for a missing value of this type; unset if none does.
RillValue rill_empty_of(const RillType *type);
// Adds the defaults that `v` lacks, and keeps whatever else it has.
RillValue rill_fill_defaults(RillAt at, RillValue v, const RillType *type);

// reflect.c

// A dict, empty if there are none.
RillValue rill_closure_annotations(RillValue closure);

// type_text.c

void rill_format_type(RillAt at, RillText *text, const RillType *type);

#endif

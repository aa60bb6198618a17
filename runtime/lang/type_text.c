// type_text.c: types as they are written.
#include "core/dict.h"
#include "core/interrupt.h"
#include "lang/format.h"
#include "lang/structure.h"

static void format_field(RillAt at, RillText *text, const RillTypeField *field) {
    if (rill_is_set(field->name)) {
        rill_text_add_string(text, field->name);
        rill_text_add_c(text, ": ");
    }
    rill_format_type(at, text, field->type);
    if (!rill_is_set(field->fallback)) return;
    rill_text_add_c(text, " = ");
    rill_format_default(at, text, field->fallback);
}

// A dict type prints its fields sorted by name, so that equal types print alike.
static void format_fields(RillAt at, RillText *text, const RillType *type, const char *separator) {
    const uint32_t *by_name = type->shape && type->count ? rill_shape_sorted(type->shape) : NULL;
    for (size_t i = 0; i < type->count; i++) {
        if (i > 0) rill_text_add_c(text, separator);
        format_field(at, text, &type->fields[by_name ? by_name[i] : i]);
    }
}

// A type that is not bare and not a union: `list(T)`, `dict(a: A)`, `stream(T):R` or `|a: A| :R`.
static void format_arguments(RillAt at, RillText *text, const RillType *type) {
    bool is_signature = type->kind == RILL_CLOSURE;
    if (!is_signature) rill_text_add_c(text, rill_kind_name(type->kind));
    rill_text_add_c(text, is_signature ? "|" : "(");
    if (type->element) rill_format_type(at, text, type->element);
    format_fields(at, text, type, ", ");
    rill_text_add_c(text, is_signature ? "| " : ")");
    if (!type->result) return;
    rill_text_add_char(text, ':');
    rill_format_type(at, text, type->result);
}

void rill_format_type(RillAt at, RillText *text, const RillType *type) {
    rill_poll(at);
    switch (type->form) {
    case RILL_FORM_BARE: rill_text_add_c(text, rill_kind_name(type->kind)); break;
    case RILL_FORM_UNION: format_fields(at, text, type, "|"); break;
    default: format_arguments(at, text, type);
    }
}

RillValue rill_type_text(RillValue type) { return rill_to_string(RILL_NOWHERE, type); }

RillValue rill_type_member(RillValue type, RillValue name) {
    if (rill_string_is(name, "signature")) return rill_type_text(type);
    if (!rill_string_is(name, "name")) return rill_unset();
    const RillType *structure = rill_structure(type);
    if (structure->form == RILL_FORM_UNION) return rill_type_text(type);
    return rill_static_string(rill_kind_name(structure->name));
}

// check.c: where a script's values meet its types: assertions, captures and parameters.
#include "core/closure.h"
#include "lang/format.h"
#include "lang/structure.h"

// The text "expected TYPE, got …". Against a bare type such as `number` it names only the value's
// kind. Against `list(number)` it shows the value's whole type, such as `list(string)`.
static RillValue mismatch(RillAt at, RillValue v, const RillType *type) {
    RillValue actual = rill_static_string(rill_type_name(v));
    if (type->form != RILL_FORM_BARE && rill_kind(v) != RILL_INVALID)
        actual = rill_quote(rill_type_value(rill_infer(at, v, false)));
    RillText text = {0};
    rill_text_add_c(&text, "expected ");
    rill_format_type(at, &text, type);
    rill_text_add_c(&text, ", got ");
    rill_text_add_string(&text, actual);
    return rill_text_finish(&text);
}

static const RillType *structure_of(RillAt at, RillValue type) {
    if (rill_kind(type) == RILL_TYPE) return rill_structure(type);
    rill_halt(at, RILL_TYPE_MISMATCH, "expected a type after `:`, got %s", rill_type_name(type));
}

// `:type` and `:?type` check the members of a collection. A closure or a stream passes by its kind
// alone, whatever parameters or chunks the type gives it.
static bool looks_inside(const RillType *type) {
    return type->form != RILL_FORM_BARE && type->kind != RILL_CLOSURE && type->kind != RILL_STREAM;
}

bool rill_type_check(RillValue v, RillValue type) {
    const RillType *wanted = rill_structure(type);
    if (looks_inside(wanted)) return rill_has_structure(v, wanted);
    return rill_nominal_kind(v) == wanted->name;
}

void rill_type_assert(RillAt at, RillValue v, RillValue type) {
    const RillType *wanted = structure_of(at, type);
    if (rill_is_any(wanted) || rill_type_check(v, type)) return;
    if (looks_inside(wanted) && rill_kind(v) == RILL_LIST) rill_check_elements(at, v);
    RillValue detail = mismatch(at, v, wanted);
    rill_halt(at, RILL_TYPE_MISMATCH, "%.*s", RILL_SPELL(detail));
}

void rill_check_capture(RillAt at, RillValue name, RillValue v, RillValue type) {
    const RillType *wanted = structure_of(at, type);
    if (rill_has_structure(v, wanted)) return;
    RillValue detail = mismatch(at, v, wanted);
    rill_halt(at, RILL_R001, "cannot capture into `$%.*s`: %.*s", RILL_SPELL(name),
              RILL_SPELL(detail));
}

// A variable with no declared type keeps the kind of its first value. JSON's null fits any.
void rill_check_recapture(RillAt at, RillValue name, RillValue v, RillValue first) {
    if (rill_nominal_kind(v) == rill_nominal_kind(first)) return;
    if (rill_is_json_null(v) || rill_is_json_null(first)) return;
    rill_help("a variable keeps its first type; use another name, or declare `$%.*s:any`",
              RILL_SPELL(name));
    rill_halt(at, RILL_R001, "cannot capture into `$%.*s`: expected %s, got %s", RILL_SPELL(name),
              rill_kind_name(rill_nominal_kind(first)), rill_type_name(v));
}

// Gives the value that a parameter gets. A missing argument becomes the default, or else an empty
// collection, which the defaults in its type may then fill: `|o: dict(n: number = 1)|` can be
// called with no argument.
RillValue rill_bind_parameter(RillAt at, RillValue closure, int64_t index, RillValue argument) {
    RillParamDetails param = rill_param_details(closure, index);
    const char *name = closure.closure->function->param_names[index];
    const RillType *type =
        rill_is_set(param.type) ? structure_of(at, param.type) : rill_bare_type(RILL_UNSET);

    if (!rill_is_set(argument)) argument = param.fallback;
    if (!rill_is_set(argument)) argument = rill_empty_of(type);
    if (!rill_is_set(argument))
        rill_halt_fatal(at, RILL_R044, "missing argument for the parameter `%s`", name);

    argument = rill_fill_defaults(at, argument, type);
    if (rill_has_structure(argument, type)) return argument;
    if (rill_is_json_null(argument)) rill_fail_invalid(at, argument);
    RillValue detail = mismatch(at, argument, type);
    rill_halt_fatal(at, RILL_R001, "wrong argument for the parameter `%s`: %.*s", name,
                    RILL_SPELL(detail));
}

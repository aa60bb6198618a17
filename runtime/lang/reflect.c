// reflect.c: `.^name` and `.params`.
#include "core/closure.h"
#include "core/dict.h"
#include "lang/structure.h"

RillValue rill_closure_annotations(RillValue closure) {
    const RillDetails *details = closure.closure->details;
    return details && rill_is_set(details->annotations) ? details->annotations : rill_empty_dict();
}

static RillValue type_or_any(const RillType *type) {
    return type ? rill_type_value(type) : rill_type_plain(RILL_UNSET);
}

// `.^input`: the parameters of a closure's type, as the fields of an `ordered` type.
static RillValue input_type(const RillType *signature) {
    RillType *input = rill_new(sizeof *input);
    *input = *signature;
    input->kind = input->name = RILL_ORDERED;
    input->result = NULL;
    return rill_type_value(input);
}

// Unset for an annotation that the closure lacks. A missing `description` is `dict[]` instead, as
// in the reference.
static RillValue reflect_closure(RillAt at, RillValue closure, RillValue name) {
    if (rill_string_is(name, "input")) return input_type(rill_infer(at, closure, false));
    if (rill_string_is(name, "output")) return type_or_any(rill_infer(at, closure, false)->result);
    RillValue annotation = rill_dict_get(rill_closure_annotations(closure), name);
    if (!rill_is_set(annotation) && rill_string_is(name, "description")) return rill_empty_dict();
    return annotation;
}

static RillValue reflect_stream(RillAt at, RillValue stream, RillValue name) {
    const RillType *type = rill_infer(at, stream, false);
    if (rill_string_is(name, "chunk")) return type_or_any(type->element);
    if (rill_string_is(name, "output")) return type_or_any(type->result);
    rill_help("a stream has `.^type`, `.^chunk` and `.^output`");
    rill_halt(at, RILL_R003, "a stream has no annotation `^%.*s`", RILL_SPELL(name));
}

// `lenient` is true before a `??`, where a missing annotation gives way to the default.
RillValue rill_reflect(RillAt at, RillValue v, RillValue name, bool lenient) {
    if (rill_string_is(name, "type")) return rill_type_value(rill_infer(at, v, true));
    if (rill_kind(v) == RILL_STREAM) return reflect_stream(at, v, name);
    if (!rill_is(v, RILL_IS(CLOSURE) | RILL_IS(TYPE)))
        rill_halt(at, RILL_R003, "only a closure has annotations such as `^%.*s`, got %s",
                  RILL_SPELL(name), rill_type_name(v));

    RillValue found = rill_kind(v) == RILL_CLOSURE ? reflect_closure(at, v, name) : rill_unset();
    if (rill_is_set(found)) return found;
    if (lenient) return rill_nothing();
    rill_halt(at, RILL_R008, "this %s has no annotation `^%.*s`", rill_type_name(v),
              RILL_SPELL(name));
}

// One entry of `.params`.
static RillValue describe_param(RillValue closure, size_t index, const RillType *type) {
    RillParamDetails param = rill_param_details(closure, index);
    RillDictBuilder *entry = rill_dict_builder();
    if (rill_is_set(param.type) || rill_closure_native(closure)) {
        rill_dict_put(entry, RILL_TEXT("type"), rill_type_text(rill_type_value(type)));
    } else if (closure.closure->function->classic) {
        rill_dict_put(entry, RILL_TEXT("type"), RILL_TEXT(""));
    }
    if (rill_is_set(param.annotations) && rill_dict_count(param.annotations) > 0)
        rill_dict_put(entry, RILL_TEXT("__annotations"), param.annotations);
    return rill_dict_finish(entry);
}

RillValue rill_params(RillAt at, RillValue v, bool lenient) {
    if (rill_kind(v) != RILL_CLOSURE) {
        if (lenient) return rill_nothing();
        if (rill_kind(v) == RILL_DICT) rill_help("read a key of that name as `[\"params\"]`");
        rill_halt(at, RILL_R003, "only a closure has `.params`, got %s", rill_type_name(v));
    }
    const RillType *signature = rill_infer(at, v, false);
    RillDictBuilder *params = rill_dict_builder();
    for (size_t i = 0; i < signature->count; i++) {
        const RillTypeField *param = &signature->fields[i];
        rill_dict_put(params, param->name, describe_param(v, i, param->type));
    }
    return rill_dict_finish(params);
}

// model_schema.c: rill's types as JSON Schema, and a model's JSON as values of those types.
#include "packages/model.h"

#include "core/closure.h"
#include "core/interrupt.h"
#include "core/list.h"
#include "core/record.h"
#include "core/unwind.h"
#include "lang/structure.h"

// From types to schemas

typedef struct {
    RillAt at;
    bool is_strict;
} Describer;

static void put(RillDictBuilder *schema, const char *key, RillValue value) {
    rill_dict_put(schema, rill_static_string(key), value);
}

static RillDictBuilder *describe(Describer *describer, const RillType *type);

static RillValue describe_field(Describer *describer, const RillTypeField *field) {
    static const char *const carried_over[] = {"description", "enum"};
    RillDictBuilder *schema = describe(describer, field->type);
    for (size_t i = 0; i < 2 && rill_is_set(field->annotations); i++) {
        RillValue value = rill_setting(field->annotations, carried_over[i]);
        if (rill_is_set(value)) put(schema, carried_over[i], value);
    }
    return rill_dict_finish(schema);
}

// Takes the fields of a dict type, or the parameters of a closure.
static void describe_fields(Describer *describer, RillDictBuilder *schema,
                            const RillTypeField *fields, size_t count) {
    RillDictBuilder *properties = rill_dict_builder();
    RillListBuilder required = {0};
    for (const RillTypeField *field = fields; field < fields + count; field++) {
        RillValue property = describe_field(describer, field);
        rill_dict_put(properties, field->name, property);
        if (!rill_is_set(field->fallback)) rill_list_push(&required, field->name);
    }
    describer->is_strict &= required.count == count;
    put(schema, "type", RILL_TEXT("object"));
    put(schema, "properties", rill_dict_finish(properties));
    put(schema, "required", rill_list_finish(&required));
    put(schema, "additionalProperties", rill_bool(false));
}

// A list, or a dict whose keys are not fixed. `key` is where the schema has the type of a member.
static void describe_collection(Describer *describer, RillDictBuilder *schema, const RillType *type,
                                const char *name, const char *key) {
    put(schema, "type", rill_static_string(name));
    describer->is_strict &= type->kind == RILL_LIST && type->element;
    if (!type->element && type->kind == RILL_DICT) return;
    const RillType *element = type->element ? type->element : rill_bare_type(RILL_UNSET);
    put(schema, key, rill_dict_finish(describe(describer, element)));
}

static RillValue describe_members(Describer *describer, const RillType *type) {
    RillListBuilder members = {0};
    for (size_t i = 0; i < type->count; i++)
        rill_list_push(&members, rill_dict_finish(describe(describer, type->fields[i].type)));
    return rill_list_finish(&members);
}

static RillDictBuilder *describe(Describer *describer, const RillType *type) {
    rill_poll(describer->at);
    RillDictBuilder *schema = rill_dict_builder();
    if (type->form == RILL_FORM_UNION) {
        put(schema, "anyOf", describe_members(describer, type));
    } else if (type->kind == RILL_DICT && type->form == RILL_FORM_FIELDS) {
        describe_fields(describer, schema, type->fields, type->count);
    } else if (type->kind == RILL_DICT) {
        describe_collection(describer, schema, type, "object", "additionalProperties");
    } else if (type->kind == RILL_LIST) {
        describe_collection(describer, schema, type, "array", "items");
    } else if (type->kind == RILL_STRING || type->kind == RILL_NUMBER) {
        put(schema, "type", rill_static_string(rill_kind_name(type->kind)));
    } else if (type->kind == RILL_BOOL) {
        put(schema, "type", RILL_TEXT("boolean"));
    } else if (rill_is_any(type)) {
        describer->is_strict = false;
    } else {
        rill_help("a model can give strings, numbers, bools, lists and dicts");
        rill_refuse(describer->at, RILL_INVALID_INPUT, "", "invalid_schema_type",
                    "JSON Schema has no form for the type %s", rill_kind_name(type->kind));
    }
    return schema;
}

// The fields are the closure's parameters, with their annotations.
static const RillType *parameters_of(RillAt at, RillValue closure) {
    const RillType *signature = rill_infer(at, closure, false);
    const RillNative *native = rill_closure_native(closure);
    RillTypeField *fields;
    const RillType *type = rill_fields_type(RILL_DICT, signature->count, &fields);
    for (size_t i = 0; i < signature->count; i++) {
        fields[i] = signature->fields[i];
        fields[i].annotations = rill_param_details(closure, i).annotations;
        // A C function's optional parameter has no default to show, but it is not required.
        if (native && native->params[i].presence != RILL_REQUIRED)
            fields[i].fallback = rill_nothing();
    }
    return type;
}

RillValue rill_model_schema(RillAt at, void *model, RillArgs args) {
    (void)model;
    static RillRecordType record = {.keys = {"schema", "is_strict"}};
    RillValue described = args.items[0];
    const RillType *type = rill_kind(described) == RILL_CLOSURE ? parameters_of(at, described)
                                                                : rill_structure(described);
    Describer describer = {at, true};
    RillValue schema = rill_dict_finish(describe(&describer, type));
    return rill_record_of(&record, RILL_ARGS(schema, rill_bool(describer.is_strict)));
}

// From JSON to values

static RillValue with_defaults(RillAt at, RillValue v, const RillType *type);

// Models often write null for what they mean to leave out.
static bool is_left_out(RillValue v) { return !rill_is_set(v) || rill_is_json_null(v); }

static RillValue dict_with_defaults(RillAt at, RillValue dict, const RillType *type) {
    RillDictBuilder *filled = rill_dict_builder();
    for (size_t i = 0; i < rill_dict_count(dict); i++) {
        RillValue member = rill_dict_value(dict, i);
        if (type->element) member = with_defaults(at, member, type->element);
        rill_dict_put(filled, rill_dict_key(dict, i), member);
    }
    for (const RillTypeField *field = type->fields; field < type->fields + type->count; field++) {
        RillValue given = rill_dict_get(dict, field->name);
        RillValue member =
            is_left_out(given) ? field->fallback : with_defaults(at, given, field->type);
        if (rill_is_set(member)) rill_dict_put(filled, field->name, member);
    }
    return rill_dict_finish(filled);
}

static RillValue with_defaults(RillAt at, RillValue v, const RillType *type) {
    rill_poll(at);
    if (rill_kind(v) != type->kind || type->form == RILL_FORM_BARE) return v;
    if (type->kind == RILL_DICT) return dict_with_defaults(at, v, type);
    RillListBuilder items = {0};
    for (size_t i = 0; i < rill_length(v); i++)
        rill_list_push(&items, with_defaults(at, rill_item(v, i), type->element));
    return rill_list_finish(&items);
}

RillValue rill_model_conform(RillAt at, void *model, RillArgs args) {
    (void)model;
    const RillType *type = rill_structure(args.items[1]);
    RillValue data = with_defaults(at, args.items[0], type);
    if (rill_has_structure(data, type)) return data;
    RillValue expected = rill_type_text(args.items[1]);
    RillValue given = rill_type_text(rill_type_value(rill_infer(at, data, false)));
    rill_refuse(at, RILL_PROTOCOL, "", "schema_validation_failed",
                "the reply must be %.*s, got %.*s", RILL_SPELL(expected), RILL_SPELL(given));
}

// Tools

typedef struct {
    RillAt at;
    RillValue tool, arguments, result;
} ToolCall;

// An argument that names no parameter is dropped, as models are apt to add some.
static void call_tool(void *data) {
    ToolCall *call = data;
    const RillType *parameters = parameters_of(call->at, call->tool);
    RillValue *values = rill_new_items(parameters->count);
    for (size_t i = 0; i < parameters->count; i++) {
        const RillTypeField *parameter = &parameters->fields[i];
        RillValue given = rill_dict_get(call->arguments, parameter->name);
        if (!is_left_out(given)) values[i] = with_defaults(call->at, given, parameter->type);
    }
    call->result = rill_call(call->at, call->tool, (RillArgs){values, parameters->count, 0});
}

RillValue rill_model_run_tool(RillAt at, void *model, RillArgs args) {
    (void)model;
    ToolCall call = {at, args.items[0], args.items[1], rill_unset()};
    RillUnwind caught;
    if (rill_try(RILL_UNWIND_ANY & ~RILL_UNWIND_CANCEL, call_tool, &call, &caught))
        return is_left_out(call.result) || rill_kind(call.result) == RILL_NOTHING
                   ? RILL_TEXT("null")
                   : call.result;
    caught = rill_unwind_as_halt(caught);
    if (rill_is_exhaustion(rill_failure(caught.value)->code)) rill_throw(caught);
    return caught.value;
}

// native.c: C functions as closures.
#include "core/closure.h"
#include "core/text.h"

static size_t count_params(const RillNative *native) {
    size_t count = 0;
    while (count < RILL_MAX_PARAMS && native->params[count].name) count++;
    return count;
}

static bool last_repeats(const RillNative *native, size_t param_count) {
    return param_count > 0 && native->params[param_count - 1].presence == RILL_REPEATED;
}

bool rill_takes_any_number(RillValue closure) {
    const RillNative *native = rill_closure_native(closure);
    return native && last_repeats(native, rill_param_count(closure));
}

static void check_argument(RillAt at, const RillParam *param, RillValue argument) {
    if (rill_is_set(argument) ? rill_is(argument, param->kinds) : param->presence != RILL_REQUIRED)
        return;
    if (rill_kind(argument) == RILL_INVALID) rill_fail_invalid(at, argument);
    rill_fail_parameter(at, rill_static_string(param->name), argument, param->kinds);
}

void rill_check_native_args(RillAt at, const RillNative *native, RillArgs args) {
    size_t count = count_params(native);
    if (args.count > count && !last_repeats(native, count))
        rill_fail_extra_arguments(at, native->name, count, args.count);
    for (size_t i = 0; i < count; i++) check_argument(at, &native->params[i], rill_arg(args, i));
    for (size_t i = count; i < args.count; i++)
        check_argument(at, &native->params[count - 1], args.items[i]);
}

static RillValue enter_native(const RillCall *call) {
    const RillNative *native = call->self->details->native;
    rill_check_native_args(call->at, native, call->args);
    RillValue result = native->function(call->at, call->args);
    if (!rill_is_set(result))
        rill_halt(call->at, RILL_EXTENSION_FAULT, "`%s` returned no value", native->name);
    return result;
}

RillValue rill_native(const RillNative *native) {
    size_t count = count_params(native);
    const char **names = rill_new(count * sizeof *names);
    for (size_t i = 0; i < count; i++) names[i] = native->params[i].name;

    RillFunction *function = rill_new(sizeof *function);
    *function = (RillFunction){.entry = enter_native,
                               .param_count = count,
                               .param_names = names,
                               .identity = (uintptr_t)native};
    RillDetails *details = rill_new(sizeof *details + count * sizeof(RillParamDetails));
    details->native = native;

    RillClosure *closure = rill_new(sizeof *closure);
    closure->function = function;
    closure->details = details;
    return (RillValue){RILL_CLOSURE, {.closure = closure}};
}

RillValue rill_extension_function(RillAt at, const RillExtension *extension, RillValue name) {
    if (!extension->functions) rill_help("it is a package, so mount it in a rill-config.json");
    for (size_t i = 0; extension->functions && i < extension->count; i++)
        if (rill_string_is(name, extension->functions[i].name))
            return rill_native(&extension->functions[i]);
    rill_halt(at, RILL_R006, "the extension `%s` has no function `%.*s`", extension->name,
              RILL_SPELL(name));
}

RillValue rill_extension_dict(const RillExtension *extension) {
    RillDictBuilder *builder = rill_dict_builder();
    for (size_t i = 0; i < extension->count; i++) {
        const RillNative *native = &extension->functions[i];
        rill_dict_put(builder, rill_static_string(native->name), rill_native(native));
    }
    return rill_dict_finish(builder);
}

// closure.c: making closures and calling them.
#include "core/closure.h"

#include "core/failure.h"
#include "core/list.h"
#include "core/stream_protocol.h"
#include "core/text.h"

RillValue rill_closure(const RillFunction *function, RillArgs captures) {
    RillClosure *closure = rill_new(sizeof *closure + captures.count * sizeof(RillValue));
    closure->function = function;
    for (size_t i = 0; i < captures.count; i++) closure->captures[i] = captures.items[i];
    return rill_closure_value(closure);
}

static RillClosure *copy_closure(const RillClosure *closure) {
    size_t size = sizeof *closure + closure->function->capture_count * sizeof(RillValue);
    RillClosure *copy = memcpy(rill_new(size), closure, size);
    if (!copy->original) copy->original = closure;
    return copy;
}

RillValue rill_closure_bound(RillValue closure, RillValue dict) {
    RillClosure *copy = copy_closure(closure.closure);
    copy->bound = dict;
    return rill_closure_value(copy);
}

RillValue rill_describe(RillValue closure, RillArgs details) {
    size_t count = rill_param_count(closure);
    RillDetails *made = rill_new(sizeof *made + count * sizeof(RillParamDetails));
    made->annotations = rill_arg(details, 0);
    made->result = rill_arg(details, 1);
    for (size_t i = 0, next = 2; i < count; i++, next += 3)
        made->params[i] = (RillParamDetails){rill_arg(details, next), rill_arg(details, next + 1),
                                             rill_arg(details, next + 2)};
    RillClosure *copy = copy_closure(closure.closure);
    copy->details = made;
    return rill_closure_value(copy);
}

bool rill_is_block(RillValue closure) {
    return rill_param_count(closure) == 1 &&
           strcmp(closure.closure->function->param_names[0], "$") == 0;
}

// Calls

void rill_fail_extra_arguments(RillAt at, const char *callee, size_t most, size_t given) {
    rill_halt_fatal(at, RILL_R045, "too many arguments: %s takes %zu, got %zu", callee, most,
                    given);
}

void rill_fail_parameter(RillAt at, RillValue name, RillValue argument, RillKinds expected) {
    if (!rill_is_set(argument))
        rill_halt_fatal(at, RILL_R044, "the argument `%.*s` is missing", RILL_SPELL(name));
    if (rill_is_json_null(argument)) rill_fail_invalid(at, argument);
    RillValue refusal =
        rill_invalid(at, RILL_R001, "the argument `%.*s` must be %s, got %s", RILL_SPELL(name),
                     rill_describe_kinds(expected), rill_type_name(argument));
    rill_raise_over(argument, refusal, true);
}

static inline RillValue call_closure(RillAt at, RillValue closure, RillValue pipe,
                                     RillValue accumulator, RillArgs args) {
    // A C function may take any number, and checks that itself.
    if (RILL_UNLIKELY(args.count > rill_param_count(closure)) && !rill_closure_native(closure))
        rill_fail_extra_arguments(at, "the closure", rill_param_count(closure), args.count);
    return rill_enter(at, closure, pipe, accumulator, args);
}

RillValue rill_invoke(RillAt at, RillValue callee, RillValue pipe, RillArgs args) {
    if (rill_kind(callee) == RILL_CLOSURE)
        return call_closure(at, callee, pipe, rill_unset(), args);
    if (rill_kind(callee) == RILL_STREAM) return rill_stream_protocol(callee)->resolve(at, callee);
    rill_halt(at, RILL_R002, "only a closure can be called, got %s", rill_type_name(callee));
}

RillValue rill_call(RillAt at, RillValue closure, RillArgs args) {
    return rill_invoke(at, closure, rill_unset(), args);
}

RillValue rill_call_body(RillAt at, RillValue body, RillValue element, RillValue accumulator) {
    return call_closure(at, body, element, accumulator, (RillArgs){&element, 1, 0});
}

RillValue rill_feed(RillAt at, RillValue closure, RillValue input) {
    RillArgs args = {&input, rill_param_count(closure) > 0, 0};
    return rill_enter(at, closure, input, rill_unset(), args);
}

RillValue rill_invoke_implicit(RillAt at, RillValue callee, RillValue pipe) {
    if (rill_is_set(pipe) && rill_kind(callee) == RILL_CLOSURE) return rill_feed(at, callee, pipe);
    return rill_invoke(at, callee, pipe, RILL_NO_ARGS);
}

// Spread calls

typedef struct {
    RillAt at;
    const RillFunction *function;
    RillValue *slots; // One for each parameter, or more for a C function that takes any number.
    size_t slot_count, next;
} Binding;

static void bind_next(Binding *binding, RillValue argument) {
    if (binding->next == binding->slot_count)
        rill_halt(binding->at, RILL_R001, "the spread call has too many arguments: expected %zu",
                  binding->slot_count);
    binding->slots[binding->next++] = argument;
}

static size_t parameter_named(const Binding *binding, RillValue name) {
    for (size_t i = 0; i < binding->function->param_count; i++)
        if (rill_string_is(name, binding->function->param_names[i])) return i;
    rill_halt(binding->at, RILL_R001, "the spread has the key `%.*s`, which names no parameter",
              RILL_SPELL(rill_excerpt(name)));
}

static void bind_by_name(Binding *binding, RillValue entries) {
    for (size_t i = 0; i < rill_dict_count(entries); i++) {
        RillValue name = rill_dict_key(entries, i);
        size_t slot = parameter_named(binding, name);
        if (rill_is_set(binding->slots[slot]))
            rill_halt(binding->at, RILL_R001, "the argument `%.*s` is given twice",
                      RILL_SPELL(name));
        if (rill_kind(entries) == RILL_ORDERED && slot != binding->next++)
            rill_halt(binding->at, RILL_R001, "the key `%.*s` is out of the parameters' order",
                      RILL_SPELL(name));
        binding->slots[slot] = rill_dict_value(entries, i);
    }
}

static void bind_spread(Binding *binding, RillValue spread) {
    RillKinds kinds = RILL_IS(TUPLE) | RILL_IS(DICT) | RILL_IS(ORDERED);
    if (rill_kind(spread) == RILL_INVALID) rill_fail_invalid(binding->at, spread);
    if (!rill_is(spread, kinds))
        rill_fail_kind(binding->at, spread, kinds, RILL_R001, false,
                       RILL_TEXT("a spread argument"));
    if (rill_kind(spread) != RILL_TUPLE) {
        bind_by_name(binding, spread);
        return;
    }
    for (size_t i = 0; i < rill_length(spread); i++) bind_next(binding, spread.items[i]);
}

RillValue rill_invoke_spread(RillAt at, RillValue callee, RillValue pipe, int64_t spread_index,
                             RillArgs args) {
    if (rill_kind(callee) != RILL_CLOSURE) return rill_invoke(at, callee, pipe, RILL_NO_ARGS);
    RillValue spread = args.items[spread_index];
    size_t count = rill_param_count(callee);
    if (rill_takes_any_number(callee) && rill_kind(spread) == RILL_TUPLE)
        count += args.count + rill_length(spread);

    Binding binding = {at, callee.closure->function, rill_new_items(count), count, 0};
    for (int64_t i = 0; i < args.count; i++)
        (i == spread_index ? bind_spread : bind_next)(&binding, args.items[i]);
    while (count > 0 && !rill_is_set(binding.slots[count - 1])) count--;
    return rill_invoke(at, callee, pipe, (RillArgs){binding.slots, count, 0});
}

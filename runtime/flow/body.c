#include "flow/body.h"

#include "core/list.h"

#include <string.h>

void rill_fail_body(RillAt at, const char *function, RillValue body) {
    rill_halt_fatal(at, RILL_R040, "the body of `%s` must be a closure, got %s", function,
                    rill_type_name(body));
}

RillOperatorBody rill_body_of(RillAt at, const char *function, RillValue closure) {
    if (rill_kind(closure) != RILL_CLOSURE) rill_fail_body(at, function, closure);
    return (RillOperatorBody){closure, rill_param_count(closure) > 0, function};
}

// In a body such as `|number, number| { … }`, the second parameter is `$@` and takes the
// accumulator.
RillOperatorBody rill_folding_body_of(RillAt at, const char *function, RillValue closure) {
    RillOperatorBody body = rill_body_of(at, function, closure);
    const RillFunction *code = closure.closure->function;
    if (code->param_count == 2 && strcmp(code->param_names[1], "@") == 0) body.arity = 2;
    return body;
}

RillValue rill_apply_slow(RillAt at, RillOperatorBody body, RillValue element,
                          RillValue accumulator) {
    if (body.arity == 0) return rill_call_body(at, body.closure, element, accumulator);

    // For `|x, scale = 2, total = 0|`: the element comes first, the accumulator last, and each
    // parameter between them gets its default.
    RillValue pair[2];
    RillValue *items = body.arity == 2 ? pair : rill_new_items(body.arity);
    items[0] = element;
    for (uint32_t i = 1; i + 1 < body.arity; i++)
        items[i] = rill_param_details(body.closure, i).fallback;
    items[body.arity - 1] = accumulator;
    return rill_enter(at, body.closure, element, accumulator, (RillArgs){items, body.arity, 0});
}

typedef struct {
    RillAt at;
    const RillOperatorBody *body;
    RillValue element, accumulator, result;
} Application;

static void run(void *data) {
    Application *call = data;
    call->result = rill_apply(call->at, *call->body, call->element, call->accumulator);
}

RillValue rill_apply_in_loop(RillAt at, const RillOperatorBody *body, RillValue element,
                             RillValue accumulator, bool *broke) {
    Application call = {at, body, element, accumulator, rill_unset()};
    RillUnwind signal;
    if (rill_try(RILL_UNWIND_BREAK | RILL_UNWIND_CONTINUE, run, &call, &signal)) return call.result;
    *broke = signal.kind == RILL_UNWIND_BREAK;
    return rill_unset();
}

RillValue rill_apply_strictly(RillAt at, const RillOperatorBody *body, RillValue element,
                              RillValue accumulator, uint32_t hints) {
    Application call = {at, body, element, accumulator, rill_unset()};
    unsigned refused = RILL_UNWIND_CONTINUE | (hints & RILL_HINT_KEYWORD ? RILL_UNWIND_BREAK : 0);
    RillUnwind signal;
    if (rill_try(refused, run, &call, &signal)) return call.result;

    rill_help("use `seq`, or `acc` for an accumulator");
    rill_halt_fatal((RillAt){signal.site ? signal.site : at.site, at.caller}, RILL_R002,
                    "`%s` cannot be used in `%s`",
                    signal.kind == RILL_UNWIND_BREAK ? "break" : "continue", body->function);
}

// calls.h: calling a closure through its entry, inline. For emitted C and the runtime.
#ifndef RILL_CALLS_H
#define RILL_CALLS_H

#include <rill/generated.h>

static inline RillValue rill_closure_value(const RillClosure *closure) {
    return (RillValue){RILL_CLOSURE, {.closure = closure}};
}

// Runs a closure with no more arguments than it has parameters. `pipe` is the caller's `$` and
// `accumulator` is `$@`; either may be unset.
static inline RillValue rill_enter(RillAt at, RillValue closure, RillValue pipe,
                                   RillValue accumulator, RillArgs args) {
    const RillClosure *self = closure.closure;
    if (self->function->param_count > 0 || rill_is_set(self->bound)) pipe = self->bound;
    // Word by word, for the reason that `rill_load` gives: these often come by way of the stack.
    RillCall call = {
        at, self, rill_load(&pipe), rill_load(&accumulator), {args.items, args.count, args.hints}};
    return self->function->entry(&call);
}

// `rill_invoke`. The processor guesses better where a call goes if each place makes its own.
RILL_FAST RillValue rill_invoke_here(RillAt at, RillValue callee, RillValue pipe, RillArgs args) {
    if (RILL_UNLIKELY(rill_kind(callee) != RILL_CLOSURE ||
                      args.count > callee.closure->function->param_count))
        return rill_invoke(at, callee, pipe, args);
    return rill_enter(at, callee, pipe, rill_unset(), args);
}

#endif

// closure.h: what the runtime knows of a closure, and the ways to call one.
//
// A C function is a closure too, with its RillNative in its details and its parameters' names in
// its RillFunction. `rill_call` and `rill_invoke` check the callee and the number of arguments;
// the functions here leave that to their caller.
#ifndef RILL_CORE_CLOSURE_H
#define RILL_CORE_CLOSURE_H

#include "core/dict.h"

#include <rill/calls.h>

// Each is unset where the source gives none.
typedef struct {
    RillValue type, fallback, annotations;
} RillParamDetails;

typedef struct RillDetails {
    const RillNative *native; // NULL for a closure written in rill.
    RillValue annotations;    // A dict, or unset.
    RillValue result;         // A type, or unset.
    RillParamDetails params[];
} RillDetails;

static inline size_t rill_param_count(RillValue closure) {
    return closure.closure->function->param_count;
}

static inline const RillNative *rill_closure_native(RillValue closure) {
    return closure.closure->details ? closure.closure->details->native : NULL;
}

static inline RillParamDetails rill_param_details(RillValue closure, size_t index) {
    const RillDetails *details = closure.closure->details;
    return details ? details->params[index] : (RillParamDetails){.type = {0}};
}

// Whether it was written as `{ … }`, with the one parameter `$`.
bool rill_is_block(RillValue closure);

// Whether it is a C function whose last parameter repeats.
bool rill_takes_any_number(RillValue closure);

// Runs a thunk, which has captured all that it needs.
static inline RillValue rill_force(RillAt at, RillValue thunk) {
    return rill_enter(at, thunk, rill_unset(), rill_unset(), RILL_NO_ARGS);
}

// Calls a collection operator's body, a closure, as the reference does: the element is its one
// argument, and its `$` too. `accumulator` is its `$@`, or unset.
RillValue rill_call_body(RillAt at, RillValue body, RillValue element, RillValue accumulator);

// Calls with `input` as the one argument, or as `$` if the closure has no parameters.
RillValue rill_feed(RillAt at, RillValue closure, RillValue input);

// The same closure with `$` bound to a dict.
RillValue rill_closure_bound(RillValue closure, RillValue dict);

// Halts unless the arguments are as many, and of the kinds, that the function declares.
void rill_check_native_args(RillAt at, const RillNative *native, RillArgs args);
RILL_COLD _Noreturn void rill_fail_extra_arguments(RillAt at, const char *callee, size_t most,
                                                   size_t given);

#endif

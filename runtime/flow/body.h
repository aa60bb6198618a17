// body.h: the closure that an operator calls for each element.
//
// A signal is caught only around the one call that it comes from, so that no stage can catch what
// the body of another stage has sent.
#ifndef RILL_FLOW_BODY_H
#define RILL_FLOW_BODY_H

#include "core/closure.h"
#include "core/unwind.h"

typedef struct {
    RillValue closure;
    // How many arguments it is given: the element, any left out, and the accumulator if there are
    // two or more. 0 for a closure that takes none.
    uint32_t arity;
    const char *function; // The operator's name.
} RillOperatorBody;

// A RILL-R040 that nothing catches, for a body that is no closure.
RILL_COLD _Noreturn void rill_fail_body(RillAt at, const char *function, RillValue body);
// Halts so unless `closure` is one.
RillOperatorBody rill_body_of(RillAt at, const char *function, RillValue closure);
// The same for the body of `fold` and its kin, which may name its second parameter `@`.
RillOperatorBody rill_folding_body_of(RillAt at, const char *function, RillValue closure);

RillValue rill_apply_slow(RillAt at, RillOperatorBody body, RillValue element,
                          RillValue accumulator);

// Calls the body, and lets its signals pass. `accumulator` is its `$@`, or unset.
static inline RillValue rill_apply(RillAt at, RillOperatorBody body, RillValue element,
                                   RillValue accumulator) {
    if (RILL_UNLIKELY(body.arity != 1)) return rill_apply_slow(at, body, element, accumulator);
    return rill_enter(at, body.closure, element, accumulator, (RillArgs){&element, 1, 0});
}

// The same for a loop that collects: unset after `break` or `continue`, and sets `*broke` to which.
RillValue rill_apply_in_loop(RillAt at, const RillOperatorBody *body, RillValue element,
                             RillValue accumulator, bool *broke);
// The same for one that cannot skip: `continue` halts, and so does `break` in a keyword form.
RillValue rill_apply_strictly(RillAt at, const RillOperatorBody *body, RillValue element,
                              RillValue accumulator, uint32_t hints);

// What a predicate gave; halts unless that is a bool.
static inline bool rill_verdict(RillAt at, RillValue result, RillCode code, bool fatal) {
    if (rill_kind(result) == RILL_BOOL) return result.bits;
    rill_fail_kind(at, result, RILL_IS(BOOL), code, fatal, RILL_TEXT("the predicate's result"));
}

#endif

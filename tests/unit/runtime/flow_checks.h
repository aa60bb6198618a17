// flow_checks.h: bodies made of C functions, and a stream that counts what is asked of it.
#ifndef RILL_TESTS_FLOW_CHECKS_H
#define RILL_TESTS_FLOW_CHECKS_H

#include "async_checks.h"

#include "flow/stage.h"

// Defines NAME(), which gives a closure of the block that follows. There `it` is the element.
#define BODY(name)                                                                                 \
    static RillValue name##_block(RillValue it, const RillCall *call);                             \
    static RillValue name##_entry(const RillCall *call) {                                          \
        return name##_block(call->args.items[0], call);                                            \
    }                                                                                              \
    static RillValue name(void) {                                                                  \
        static const char *const params[] = {"$"};                                                 \
        static const RillFunction function = {                                                     \
            .entry = name##_entry, .param_count = 1, .param_names = params};                       \
        return rill_closure(&function, RILL_NO_ARGS);                                              \
    }                                                                                              \
    static RillValue name##_block(RillValue it, __attribute__((unused)) const RillCall *call)

#define CALL(function, hints, ...) rill_fn_##function(AT, with_hints(RILL_ARGS(__VA_ARGS__), hints))

static inline RillValue numbers_below(double stop) {
    return CALL(range, 0, rill_number(0), rill_number(stop));
}

// An endless stream 0, 1, 2, …
typedef struct {
    int pulls, disposals;
} Tally;

static inline RillValue tally_next(RillAt at, void *state) {
    (void)at;
    return rill_number(((Tally *)state)->pulls++);
}

static inline void tally_dispose(void *state) { ((Tally *)state)->disposals++; }

static inline RillValue tally_stream(Tally *tally) {
    static const RillStreamClass endless = {.next = tally_next, .dispose = tally_dispose};
    return rill_stream(AT, &endless, tally);
}

#endif

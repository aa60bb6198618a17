// method.h: the checks that every built-in method makes of its receiver and arguments.
//
// Nothing catches their halts. Each is inline, so a correct call pays only for a comparison.
#ifndef RILL_LANG_METHOD_H
#define RILL_LANG_METHOD_H

#include <rill/generated.h>

// One call of a method.
typedef struct {
    RillAt at;
    const char *name;
    RillArgs args;
} RillMethodCall;

RILL_COLD _Noreturn void rill_fail_receiver(RillAt at, const char *method, RillValue self,
                                            RillKinds kinds);
RILL_COLD _Noreturn void rill_fail_method_arity(RillAt at, const char *method, size_t most,
                                                size_t given);
RILL_COLD _Noreturn void rill_fail_argument(RillAt at, const char *method, size_t index,
                                            RillValue given, RillKinds kinds);

// For the methods that other kinds try too.
static inline void rill_check_receiver(RillAt at, const char *method, RillValue self,
                                       RillKinds kinds) {
    if (RILL_UNLIKELY(!rill_is(self, kinds))) rill_fail_receiver(at, method, self, kinds);
}

// Begins a call of a method that takes at `most` so many arguments.
static inline RillMethodCall rill_method_call(RillAt at, const char *method, RillArgs args,
                                              size_t most) {
    if (RILL_UNLIKELY(args.count > most)) rill_fail_method_arity(at, method, most, args.count);
    return (RillMethodCall){at, method, args};
}

static inline RillValue rill_required(RillMethodCall call, size_t index, RillKinds kinds) {
    RillValue given = rill_arg(call.args, index);
    if (RILL_UNLIKELY(!rill_is(given, kinds)))
        rill_fail_argument(call.at, call.name, index, given, kinds);
    return given;
}

// An argument of the kind that its default has.
static inline RillValue rill_optional(RillMethodCall call, size_t index, RillValue fallback) {
    if (index >= call.args.count) return fallback;
    return rill_required(call, index, 1U << rill_kind(fallback));
}

// The argument of a method that takes exactly one.
static inline RillValue rill_sole_argument(RillAt at, const char *method, RillArgs args,
                                           RillKinds kinds) {
    return rill_required(rill_method_call(at, method, args, 1), 0, kinds);
}

// The same for the second operand of arithmetic, whose wrong kind halts as the receiver's does.
static inline RillValue rill_method_operand(RillAt at, const char *method, RillArgs args,
                                            RillKinds kinds) {
    RillValue operand = rill_sole_argument(at, method, args, RILL_ANY);
    rill_check_receiver(at, method, operand, kinds);
    return operand;
}

// Defines a method without arguments as an expression of `self` and `at`.
#define RILL_PROPERTY(name, expression)                                                            \
    RillValue rill_method_##name(RillAt at, RillValue self, RillArgs args) {                       \
        (void)self;                                                                                \
        rill_method_call(at, #name, args, 0);                                                      \
        return (expression);                                                                       \
    }

#endif

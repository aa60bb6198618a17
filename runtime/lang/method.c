// method.c: the halts of a wrong call, and the methods that every kind has.
#include "lang/method.h"

#include "core/failure.h"
#include "core/text.h"
#include "lang/compare.h"
#include "lang/temporal.h"

#include <math.h>

void rill_fail_receiver(RillAt at, const char *method, RillValue self, RillKinds kinds) {
    rill_halt_fatal(at, RILL_R003, "`.%s` needs %s, got %s", method, rill_describe_kinds(kinds),
                    rill_type_name(self));
}

void rill_fail_method_arity(RillAt at, const char *method, size_t most, size_t given) {
    rill_halt_fatal(at, RILL_R045, "too many arguments to `.%s`: expected at most %zu, got %zu",
                    method, most, given);
}

void rill_fail_argument(RillAt at, const char *method, size_t index, RillValue given,
                        RillKinds kinds) {
    if (!rill_is_set(given))
        rill_halt_fatal(at, RILL_R044, "argument %zu of `.%s` is missing", index + 1, method);
    rill_halt_fatal(at, RILL_R001, "argument %zu of `.%s` must be %s, got %s", index + 1, method,
                    rill_describe_kinds(kinds), rill_type_name(given));
}

// For a datetime or a duration, the reference gives the zero of that kind rather than a bool.
static RillValue emptiness(RillValue v) {
    switch (rill_kind(v)) {
    case RILL_DATETIME: return rill_datetime(0);
    case RILL_DURATION: return rill_duration(0);
    case RILL_INVALID: return rill_bool(false);
    default: return rill_bool(!rill_truthy(v));
    }
}

RILL_PROPERTY(empty, emptiness(self))

RillValue rill_method_eq(RillAt at, RillValue self, RillArgs args) {
    return rill_bool(rill_equal_loosely(at, self, rill_sole_argument(at, "eq", args, RILL_ANY)));
}

RillValue rill_method_ne(RillAt at, RillValue self, RillArgs args) {
    return rill_bool(!rill_equal_loosely(at, self, rill_sole_argument(at, "ne", args, RILL_ANY)));
}

// Unlike `<`, these methods do not halt on values of different kinds. They compare the two as text,
// so `10 -> .lt("9")` is true. A datetime has no order against another kind: NaN makes all four
// false.
static double order(RillAt at, const char *method, RillValue self, RillArgs args) {
    RillValue other = rill_sole_argument(at, method, args, RILL_ANY);
    if (rill_is(self, RILL_IS(NUMBER) | RILL_IS(DATETIME)) && rill_kind(self) == rill_kind(other))
        return rill_equal(self, other) ? 0 : rill_order(at, self, other);
    if (rill_kind(self) == RILL_DATETIME) return NAN;
    return rill_string_compare(rill_to_string(at, self), rill_to_string(at, other));
}

#define COMPARISON(name, holds)                                                                    \
    RillValue rill_method_##name(RillAt at, RillValue self, RillArgs args) {                       \
        return rill_bool(holds(order(at, #name, self, args), 0.0));                                \
    }

COMPARISON(lt, isless)
COMPARISON(gt, isgreater)
COMPARISON(le, islessequal)
COMPARISON(ge, isgreaterequal)

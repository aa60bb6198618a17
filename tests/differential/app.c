// app.c: the extension that random programs call. Only an extension can make a vector.
#include <rill/rill.h>

static RillValue vector(RillAt at, RillArgs args) {
    (void)at;
    float components[] = {(float)args.items[0].number, (float)args.items[1].number};
    return rill_vector(components, 2, RILL_TEXT("plane"));
}

// Gives its argument, but fails in a different way for each of two.
static RillValue check(RillAt at, RillArgs args) {
    if (args.items[0].number == 5) rill_halt(at, RILL_NOT_FOUND, "there is no 5");
    if (args.items[0].number == 7) return rill_invalid(at, RILL_CONFLICT, "7 is taken");
    return args.items[0];
}

static RillValue call(RillAt at, RillArgs args) {
    return rill_call(at, args.items[0], RILL_ARGS(args.items[1]));
}

static RillValue next_below(RillAt at, void *state) {
    (void)at;
    double *left = state;
    return *left > 0 ? rill_number(--*left) : rill_unset();
}

// A stream that counts down to 0.
static RillValue count(RillAt at, RillArgs args) {
    static const RillStreamClass countdown = {.next = next_below, .chunk = RILL_IS(NUMBER)};
    double *left = rill_alloc(sizeof *left);
    *left = args.items[0].number;
    return rill_stream(at, &countdown, left);
}

#define NUMBER_PARAM(name) RILL_PARAM(name, RILL_IS(NUMBER))

static const RillNative functions[] = {
    {"vector", vector, RILL_IS(VECTOR), {NUMBER_PARAM("x"), NUMBER_PARAM("y")}},
    {"check", check, RILL_IS(NUMBER) | RILL_IS(INVALID), {NUMBER_PARAM("n")}},
    {"call", call, RILL_ANY, {RILL_PARAM("f", RILL_IS(CLOSURE)), RILL_PARAM("x", RILL_ANY)}},
    {"count", count, RILL_IS(STREAM), {NUMBER_PARAM("n")}},
};
RILL_EXTENSION(app, functions);

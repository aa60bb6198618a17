// counter.c: a package for the tests to mount. Each mount counts on from its setting `from`.
#include <rill/rill.h>

#include <stdio.h>

typedef struct {
    const char *name;
    double total;
} Counter;

static void *open_counter(RillAt at, RillValue settings) {
    RillValue from = rill_dict_get(settings, RILL_TEXT("from"));
    if (rill_kind(from) != RILL_NUMBER)
        rill_halt(at, RILL_INVALID_INPUT, "`from` must be a number");
    Counter *counter = rill_alloc(sizeof *counter);
    *counter =
        (Counter){rill_c_string(at, rill_dict_get(settings, RILL_TEXT("name"))), from.number};
    return counter;
}

static void report(void *state) {
    const Counter *counter = state;
    fprintf(stderr, "%s ended at %g\n", counter->name, counter->total);
}

static RillValue add(RillAt at, void *state, RillArgs args) {
    Counter *counter = state;
    if (args.items[0].number < 0) {
        RillValue invalid = rill_invalid(at, RILL_INVALID_INPUT, "a counter only goes up");
        rill_halt_with(rill_blame(invalid, "counter", "negative"));
    }
    return rill_number(counter->total += args.items[0].number);
}

static const RillMountFunction functions[] = {
    {"add", add, RILL_IS(NUMBER), {RILL_PARAM("n", RILL_IS(NUMBER))}},
};
RILL_PACKAGE(counter, functions, .open = open_counter, .dispose = report);

// The operators whose bodies may run side by side: fan and filter.
#include "async/overlap.h"
#include "flow/ahead.h"
#include "flow/body.h"
#include "flow/stage.h"

#include <math.h>

typedef struct {
    RillCursor cursor;
    RillOperatorBody body;
    uint32_t hints;
    bool filters;
    RillValue computed; // The latest element's result, if a worker has already found it.
    RillOverlap *overlap;
} Fan;

// What goes on for one element, or unset to leave it out.
static RillValue outcome(RillAt at, void *context, RillValue element) {
    const Fan *fan = context;
    RillValue result = fan->computed;
    if (!rill_is_set(result))
        result = rill_apply_strictly(at, &fan->body, element, rill_unset(), fan->hints);
    if (!fan->filters) return result;
    if (rill_kind(result) == RILL_BOOL) return result.bits ? element : rill_unset();
    rill_halt_fatal(at, RILL_R001, "the body of `filter` must give a bool, got %s",
                    rill_type_name(result));
}

static RillValue next_in_turn(RillCursor *self) {
    for (RillValue element; rill_is_set(element = rill_pull(self->input));) {
        rill_poll(self->at);
        RillValue result = outcome(self->at, self, element);
        if (rill_is_set(result)) return result;
    }
    return rill_unset();
}

static RillValue next_overlapped(RillCursor *self) {
    return rill_overlap_next(self->at, ((Fan *)self)->overlap);
}

static void cancel_bodies(RillCursor *self) { rill_overlap_close(((Fan *)self)->overlap); }

// How many bodies may run at once, or 0 if the options do not say.
static int64_t concurrency_option(RillAt at, const char *function, RillValue options) {
    if (!rill_is_given(options)) return 0;
    if (rill_kind(options) != RILL_DICT) {
        rill_halt_fatal(at, RILL_R001, "the options of `%s` must be a dict, got %s", function,
                        rill_type_name(options));
    }
    RillValue most = rill_dict_get(options, RILL_TEXT("concurrency"));
    if (!rill_is_given(most)) return 0;
    if (rill_kind(most) != RILL_NUMBER) {
        rill_halt_fatal(at, RILL_R001, "`concurrency` must be a number, got %s",
                        rill_type_name(most));
    }
    if (!isfinite(most.number) || most.number <= 0)
        rill_halt_fatal(at, RILL_R001, "`concurrency` must be above 0, got %g", most.number);
    return (int64_t)fmax(1, fmin(most.number, INT32_MAX));
}

static RillValue fan_out(RillAt at, const char *function, bool filters, RillArgs args) {
    RillOperatorBody body = rill_body_of(at, function, args.items[1]);
    int64_t concurrency = concurrency_option(at, function, rill_arg(args, 2));
    RillCursor *input = rill_cursor_of(at, args.items[0], args.hints);
    Fan *fan = rill_stage_new(at, sizeof(Fan), next_in_turn, input);
    fan->body = body;
    fan->hints = args.hints;
    fan->filters = filters;

    if (concurrency != 1 && args.hints & RILL_HINT_WAITS) {
        fan->overlap = rill_overlap_open(rill_pull_source, input, outcome, fan, concurrency);
        fan->cursor.next = next_overlapped;
        fan->cursor.release = cancel_bodies;
    } else if (concurrency != 1 && args.hints & RILL_HINT_PURE) {
        fan->cursor.input = rill_run_ahead(input, body, &fan->computed);
    }
    return rill_stage_result(&fan->cursor, args.hints);
}

RillValue rill_fn_fan(RillAt at, RillArgs args) {
    return fan_out(at, args.hints & RILL_HINT_KEYWORD ? "map" : "fan", false, args);
}

RillValue rill_fn_filter(RillAt at, RillArgs args) { return fan_out(at, "filter", true, args); }

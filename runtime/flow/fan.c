// The operators whose bodies may run side by side: fan and filter.
#include "async/overlap.h"
#include "core/heap.h"
#include "flow/ahead.h"
#include "flow/body.h"
#include "flow/stage.h"

#include <math.h>

// One `fan` or `filter`.
typedef struct Step {
    RillAt at;
    RillOperatorBody body;
    uint32_t hints;
    bool filters;
    const struct Step *next;
} Step;

// Pure steps that follow one another, as in `-> fan(…) -> filter(…)`, share one stage. A worker
// thread can then take an element through all of them at once.
typedef struct {
    RillCursor cursor;
    Step first, *last;
    bool pure;
    RillForecast forecast;
    RillOverlap *overlap;
} Fan;

static inline RillValue take_step(const Step *step, RillValue element) {
    // A pure body sends no signal, so it can do without the handler.
    RillValue result =
        step->hints & RILL_HINT_PURE
            ? rill_apply(step->at, step->body, element, rill_unset())
            : rill_apply_strictly(step->at, &step->body, element, rill_unset(), step->hints);
    if (!step->filters) return result;
    return rill_verdict(step->at, result, RILL_R001, true) ? element : rill_unset();
}

// Takes one element through every step. Gives unset if a filter leaves it out.
static RillValue outcome(RillAt at, void *steps, RillValue element) {
    rill_poll(at);
    for (const Step *step = steps; step && rill_is_set(element); step = step->next)
        element = take_step(step, element);
    return element;
}

// Runs the bodies one after another. If a worker thread has already computed the result for the
// element just pulled, it is in `forecast`.
static RillValue next_in_turn(RillCursor *self) {
    Fan *fan = (Fan *)self;
    for (RillValue element; rill_is_set(element = rill_pull(self->input));) {
        RillValue result =
            fan->forecast.known ? fan->forecast.result : outcome(self->at, &fan->first, element);
        if (rill_is_set(result)) return result;
    }
    return rill_unset();
}

static RillValue next_overlapped(RillCursor *self) {
    return rill_overlap_next(self->at, ((Fan *)self)->overlap);
}

static bool locate_overlapped(void *self, RillProvenance *provenance) {
    return rill_overlap_locate(((Fan *)self)->overlap, provenance);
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

static RillCursor *add_step(Fan *fan, Step step) {
    Step *added = rill_new(sizeof *added);
    *added = step;
    fan->last->next = added;
    fan->last = added;
    return &fan->cursor;
}

static RillCursor *stage_of(Step step, RillCursor *input, int64_t concurrency) {
    bool waits = concurrency != 1 && step.hints & RILL_HINT_WAITS;
    bool pure = concurrency != 1 && step.hints & RILL_HINT_PURE && !waits;
    if (pure && input->next == next_in_turn && ((Fan *)input)->pure)
        return add_step((Fan *)input, step);

    Fan *fan = rill_stage_new(step.at, sizeof(Fan), waits ? next_overlapped : next_in_turn, input);
    fan->first = step;
    fan->last = &fan->first;
    fan->pure = pure;
    if (pure) fan->cursor.input = rill_run_ahead(input, outcome, &fan->first, &fan->forecast);
    if (waits) {
        fan->overlap =
            rill_overlap_open(rill_pull_source, input, outcome, &fan->first, concurrency);
        rill_overlap_note_places(fan->overlap, rill_cursor_locate);
        fan->cursor.locate = locate_overlapped;
        fan->cursor.release = cancel_bodies;
    }
    return &fan->cursor;
}

static RillValue fan_out(RillAt at, const char *function, bool filters, RillArgs args) {
    Step step = {at, rill_body_of(at, function, args.items[1]), args.hints, filters, NULL};
    int64_t concurrency = concurrency_option(at, function, rill_arg(args, 2));
    RillCursor *input = rill_cursor_of(at, args.items[0], args.hints);
    return rill_stage_result(stage_of(step, input, concurrency), args.hints);
}

RillValue rill_fn_fan(RillAt at, RillArgs args) {
    return fan_out(at, args.hints & RILL_HINT_KEYWORD ? "map" : "fan", false, args);
}

RillValue rill_fn_filter(RillAt at, RillArgs args) { return fan_out(at, "filter", true, args); }

// The time operators, `debounce`, `throttle` and `sample`, as stages.
#include "async/clock.h"
#include "async/overlap.h"
#include "flow/stage.h"

#include <math.h>

typedef struct Pacer Pacer;
struct Pacer {
    RillCursor cursor;
    double span;
    double due; // When the held element goes out; for `throttle`, when the next one may pass.

    // The rest is for the two that hold an element back.
    double (*due_after)(const Pacer *pacer, double arrival);
    RillTimedPull *input;
    double origin;
    RillValue held;
    bool ended;
};

static Pacer *new_pacer(RillAt at, RillArgs args, const char *name,
                        RillValue (*next)(RillCursor *self)) {
    RillValue input = args.items[0];
    if (rill_kind(args.items[1]) != RILL_DURATION) {
        rill_help("write it as in `duration(...dict[ms: 500])`");
        rill_halt(at, RILL_R001, "`%s` needs a duration, got %s", name,
                  rill_type_name(args.items[1]));
    }
    if (rill_kind(input) == RILL_LIST && !rill_starts_at_stream(input)) {
        rill_elements(at, input, 0); // A deferred stage's effects and halts come first.
        rill_help("a list has no times of arrival; apply `%s` to the stream itself", name);
        rill_halt(at, RILL_INVALID_INPUT, "`%s` needs a stream or an iterator, got list", name);
    }
    Pacer *pacer = rill_stage_new(at, sizeof *pacer, next, rill_cursor_of(at, input, 0));
    pacer->span = rill_clock_span(args.items[1]);
    pacer->due = -INFINITY;
    return pacer;
}

static RillValue next_throttled(RillCursor *self) {
    Pacer *pacer = (Pacer *)self;
    for (;;) {
        RillValue element = rill_pull(self->input);
        if (!rill_is_set(element)) return element;
        double now = rill_clock_now();
        if (now < pacer->due) continue;
        pacer->due = now + pacer->span;
        return element;
    }
}

RillValue rill_fn_throttle(RillAt at, RillArgs args) {
    return rill_stage_result(&new_pacer(at, args, "throttle", next_throttled)->cursor, args.hints);
}

// Holds `element`, which may be unset, and gives what was held before.
static RillValue exchange(Pacer *pacer, RillValue element) {
    RillValue before = pacer->held;
    pacer->held = element;
    return before;
}

// `debounce` and `sample` hold the latest element, and pass it on when it falls due. They differ
// only in when that is.
static RillValue next_held(RillCursor *self) {
    Pacer *pacer = (Pacer *)self;
    while (!pacer->ended) {
        double patience = rill_is_set(pacer->held) ? pacer->due - rill_clock_now() : INFINITY;
        RillValue element;
        if (!rill_timed_pull_next(self->at, pacer->input, patience, &element)) break;
        pacer->ended = !rill_is_set(element);
        if (pacer->ended) break;

        // No timer fires while the input computes without waiting. So the held element may be
        // overdue by now, and then it goes out before the new one takes its place.
        double now = rill_clock_now();
        bool late = now >= pacer->due;
        RillValue before = exchange(pacer, element);
        pacer->due = pacer->due_after(pacer, now);
        if (late && rill_is_set(before)) return before;
    }
    return exchange(pacer, rill_unset());
}

static void release_held(RillCursor *self) { rill_timed_pull_close(((Pacer *)self)->input); }

static RillValue hold_back(RillAt at, RillArgs args, const char *name,
                           double (*due_after)(const Pacer *pacer, double arrival)) {
    Pacer *pacer = new_pacer(at, args, name, next_held);
    pacer->cursor.release = release_held;
    pacer->due_after = due_after;
    pacer->input = rill_timed_pull_open(rill_pull_source, pacer->cursor.input);
    pacer->origin = rill_clock_now();
    return rill_stage_result(&pacer->cursor, args.hints);
}

static double after_silence(const Pacer *pacer, double arrival) { return arrival + pacer->span; }

static double next_checkpoint(const Pacer *pacer, double arrival) {
    if (pacer->span == 0) return arrival;
    return pacer->origin + (floor((arrival - pacer->origin) / pacer->span) + 1) * pacer->span;
}

RillValue rill_fn_debounce(RillAt at, RillArgs args) {
    return hold_back(at, args, "debounce", after_silence);
}

RillValue rill_fn_sample(RillAt at, RillArgs args) {
    return hold_back(at, args, "sample", next_checkpoint);
}

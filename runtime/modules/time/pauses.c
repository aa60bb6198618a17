// `time::sleep` and `time::ticks`, which let other bodies run.
#include "async/clock.h"

#include <rill/generated.h>

typedef struct {
    double period, due, count;
} Ticker;

RillValue rill_fn_time_sleep(RillAt at, RillArgs args) {
    rill_sleep(at, rill_clock_span(args.items[0]));
    return args.items[0];
}

// Ticks keep to their schedule, but a consumer that falls behind gets no burst to catch up with.
static RillValue next_tick(RillAt at, void *state) {
    Ticker *ticker = state;
    double now = rill_clock_now();
    if (ticker->count == 0) ticker->due = now + ticker->period;
    if (ticker->due < now) ticker->due = now;
    rill_sleep(at, ticker->due - now);
    ticker->due += ticker->period;
    return rill_number(ticker->count++);
}

RillValue rill_fn_time_ticks(RillAt at, RillArgs args) {
    static const RillStreamClass ticks = {.next = next_tick, .chunk = RILL_IS(NUMBER)};
    Ticker *ticker = rill_alloc(sizeof *ticker);
    ticker->period = rill_clock_span(args.items[0]);
    return rill_stream(at, &ticks, ticker);
}

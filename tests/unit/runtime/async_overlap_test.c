#include "async_checks.h"

#include "async/gate.h"
#include "async/overlap.h"
#include "flow/stage.h"

#include <gc/gc.h>
#include <math.h>

TestSuite(overlap, .init = rill_clock_make_virtual);

static int started, running, most_running, released;

static void release(void *unused) {
    (void)unused;
    running--;
    released++;
}

// Sleeps for as long as its argument says, then gives it back, or halts if it is negative.
static RillValue nap(RillAt at, RillArgs args) {
    started++;
    if (++running > most_running) most_running = running;
    RillCleanup cleanup;
    rill_defer(&cleanup, release, NULL);
    rill_sleep(at, fabs(args.items[0].number));
    if (args.items[0].number < 0) rill_halt(at, RILL_CONFLICT, "negative");
    rill_undefer(&cleanup);
    running--;
    return args.items[0];
}

static RillValue nap_body(RillAt at, void *unused, RillValue element) {
    (void)unused;
    return nap(at, RILL_ARGS(element));
}

static RillText seen;

static void note_results(void *overlap) {
    for (RillValue v; rill_is_set(v = rill_overlap_next(AT, overlap));) {
        rill_text_printf(&seen, "%g@%g ", v.number, rill_clock_now());
    }
}

static RillOverlap *over(RillValue items, RillBody body, int64_t concurrency) {
    return rill_overlap_open(rill_pull_source, rill_cursor_of(AT, items, 0), body, NULL,
                             concurrency);
}

#define NUMBERS(...)                                                                               \
    rill_packed_view((const double[]){__VA_ARGS__},                                                \
                     sizeof((const double[]){__VA_ARGS__}) / sizeof(double))

static RillValue many(double n, double count) {
    return rill_elements(AT, rill_fn_repeat(AT, RILL_ARGS(rill_number(n), rill_number(count))), 0);
}

static size_t count_results(RillOverlap *overlap) {
    size_t count = 0;
    while (rill_is_set(rill_overlap_next(AT, overlap))) count++;
    return count;
}

Test(overlap, results_keep_the_order_of_the_input) {
    note_results(over(NUMBERS(20, 50, 10, 60), nap_body, 0));
    assert_shows(rill_text_view(&seen), "20@20 50@50 10@50 60@60 ");
}

Test(overlap, the_window_slides_past_a_slow_body) {
    note_results(over(NUMBERS(100, 30, 30, 30, 30), nap_body, 2));
    assert_shows(rill_text_view(&seen), "100@100 30@100 30@100 30@100 30@120 ");
    cr_assert_eq(most_running, 2);
}

Test(overlap, five_thousand_sleeps_take_as_long_as_one) {
    cr_assert_eq(count_results(over(many(200, 5000), nap_body, 0)), 5000);
    assert_time(200);
}

Test(overlap, a_result_does_not_wait_for_the_next_input) {
    Timetable table = TIMETABLE(10, 1000, 5000);
    note_results(over(stream_of(&table), nap_body, 0));
    assert_shows(rill_text_view(&seen), "10@20 1000@2000 ");
}

Test(overlap, the_first_halt_cancels_the_others) {
    cr_assert_eq(halt_of(note_results, over(NUMBERS(5, 900, -20, 900), nap_body, 0)),
                 RILL_CONFLICT);
    assert_shows(rill_text_view(&seen), "5@5 ");
    assert_time(20);
    cr_assert_eq(released, 3);
    cr_assert_eq(rill_stacks_in_use(), 0);
    cr_assert_eq(rill_timers_delay(), INFINITY);
}

Test(overlap, a_halt_in_the_input_comes_after_earlier_results) {
    Timetable table = TIMETABLE(10, 11, 12, 13);
    rill_set_ceiling(2);
    cr_assert_eq(halt_of(note_results, over(stream_of(&table), nap_body, 0)), RILL_R010);
    assert_shows(rill_text_view(&seen), "10@20 11@22 ");
}

static RillValue slow_then_quick(RillAt at, void *unused) {
    (void)at, (void)unused;
    return rill_number(started == 0 ? 1e6 : 1);
}

Test(overlap, an_endless_input_is_held_back) {
    RillOverlap *overlap = rill_overlap_open(slow_then_quick, NULL, nap_body, NULL, 4);
    cr_assert_eq(rill_overlap_next(AT, overlap).number, 1e6);
    cr_assert_lt(started, 5000);
    rill_overlap_close(overlap);
    cr_assert_eq(running, 0);
}

static RillValue hold_memory(RillAt at, void *unused, RillValue element) {
    (void)unused;
    double mine = started++;
    double *only_on_this_stack = rill_alloc(4 * sizeof(double));
    for (int i = 0; i < 4; i++) only_on_this_stack[i] = mine;
    rill_sleep(at, element.number);
    if ((int)mine % 2000 == 0) GC_gcollect();
    memset(rill_alloc(4 * sizeof(double)), 0xff, 4 * sizeof(double));
    rill_sleep(at, element.number);
    for (int i = 0; i < 4; i++) cr_assert_eq(only_on_this_stack[i], mine);
    cr_assert_geq(rill_stacks_in_use(), 10000 - (size_t)mine);
    return element;
}

Test(overlap, ten_thousand_coroutines_survive_collections) {
    cr_assert_eq(count_results(over(many(10, 10000), hold_memory, 0)), 10000);
}

static RillValue gated_nap(RillAt at, void *unused, RillValue element) {
    (void)unused;
    static RillGate gate = RILL_GATE(gate, 2);
    return rill_through_gate(at, &gate, nap, RILL_ARGS(element));
}

Test(overlap, a_gate_admits_in_turn_and_survives_cancellation) {
    cr_assert_eq(halt_of(note_results, over(NUMBERS(-10, 50, 50, 50), gated_nap, 0)),
                 RILL_CONFLICT);
    note_results(over(NUMBERS(10, 10, 10), gated_nap, 0));
    assert_shows(rill_text_view(&seen), "10@20 10@20 10@30 ");
    cr_assert_eq(most_running, 2);
}

static void wait_for_nothing(void *unused) {
    (void)unused;
    rill_wait(AT, &(RillEvent){0});
}

Test(overlap, a_wait_that_cannot_end_halts) {
    cr_assert_eq(halt_of(wait_for_nothing, NULL), RILL_R002);
}

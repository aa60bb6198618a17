// Pure bodies on worker threads: only the time that they take may tell.
#include "flow_checks.h"

#include "flow/worker.h"

#include <stdatomic.h>
#include <unistd.h>

enum { COUNT = 3000, PURE_STAGE = RILL_HINT_PURE | RILL_HINT_DEFER };

static atomic_int runs_on_workers;

static void need_workers(void) {
    if (rill_thread_count() < 2) cr_skip_test("there is only one core");
}

TestSuite(worker, .init = need_workers, .timeout = 120);

// Slow enough to be shared out. The main thread is slower still until a worker has joined in.
static void labour(void) {
    if (gettid() != getpid())
        runs_on_workers++;
    else
        usleep(runs_on_workers ? 20 : 2000);
}

BODY(spelled) {
    labour();
    return rill_to_string(AT, it);
}

BODY(is_odd) {
    labour();
    return rill_bool((int)it.number % 2);
}

BODY(halts_from_50) {
    labour();
    if (it.number >= 50) rill_halt(AT, RILL_CONFLICT, "at %g", it.number);
    return it;
}

BODY(endless_from_50) {
    labour();
    while (it.number >= 50) rill_poll(AT);
    return it;
}

BODY(reads_a_stream) {
    labour();
    RillValue stream = tally_stream(rill_alloc(sizeof(Tally)));
    return rill_number(it.number + CALL(col_sum, 0, CALL(take, 0, stream, rill_number(3))).number);
}

static int descend(int depth) {
    volatile int here = depth;
    rill_poll(AT);
    return depth < 0 ? 0 : descend(depth + 1) + here;
}

BODY(overflows_on_workers) {
    labour();
    return gettid() == getpid() ? it : rill_number(descend(0));
}

Test(worker, results_keep_their_order) {
    RillValue texts = CALL(fan, RILL_HINT_PURE, numbers_below(COUNT), spelled());
    cr_assert_gt(runs_on_workers, 0);
    cr_assert_eq(rill_length(texts), COUNT);
    for (int i = 0; i < COUNT; i++) assert_shows(rill_item(texts, i), shown(rill_number(i)));

    RillValue odd =
        CALL(filter, RILL_HINT_PURE, rill_elements(AT, numbers_below(COUNT), 0), is_odd());
    cr_assert(rill_equal(
        odd,
        rill_elements(AT, CALL(range, 0, rill_number(1), rill_number(COUNT), rill_number(2)), 0)));
}

BODY(is_even_quickly) { return rill_bool((int)it.number % 2 == 0); }

Test(worker, pure_stages_run_together) {
    RillValue even = CALL(filter, PURE_STAGE, numbers_below(COUNT), is_even_quickly());
    RillValue texts = CALL(fan, RILL_HINT_PURE, even, spelled());
    cr_assert_gt(runs_on_workers, 0);
    cr_assert_eq(rill_length(texts), COUNT / 2);
    for (int i = 0; i < COUNT / 2; i++)
        assert_shows(rill_item(texts, i), shown(rill_number(2 * i)));
}

Test(worker, halt_of_an_earlier_stage_waits_for_its_turn) {
    RillValue stage = CALL(fan, PURE_STAGE, numbers_below(COUNT), halts_from_50());
    stage = CALL(fan, PURE_STAGE, stage, spelled());
    cr_assert_eq(rill_length(CALL(take, 0, stage, rill_number(50))), 50);
    cr_assert_gt(runs_on_workers, 0);
}

static void fan_over_range(void *body) {
    CALL(fan, RILL_HINT_PURE, numbers_below(COUNT), *(RillValue *)body);
}

Test(worker, first_halt_in_input_order_wins) {
    RillValue body = halts_from_50();
    assert_shows(rill_failure(unwind_of(fan_over_range, &body).value)->message, "at 50");
    cr_assert_gt(runs_on_workers, 0);
    cr_assert(rill_workers_idle());
}

Test(worker, endless_body_that_nobody_wants_is_cancelled) {
    RillValue stage = CALL(fan, PURE_STAGE, numbers_below(COUNT), endless_from_50());
    cr_assert_eq(rill_length(CALL(take, 0, stage, rill_number(50))), 50);
    cr_assert_gt(runs_on_workers, 0);
    cr_assert(rill_workers_idle());
}

Test(worker, ceiling_halts_in_its_turn) {
    rill_set_ceiling(100);
    RillValue stage = CALL(fan, PURE_STAGE, numbers_below(COUNT), spelled());
    cr_assert_eq(rill_length(CALL(take, 0, stage, rill_number(100))), 100);
    RillValue body = spelled();
    cr_assert_eq(halt_of(fan_over_range, &body), RILL_R010);
}

Test(worker, body_that_touches_a_stream_runs_again) {
    RillValue sums = CALL(fan, RILL_HINT_PURE, numbers_below(200), reads_a_stream());
    cr_assert_gt(runs_on_workers, 0);
    assert_shows(CALL(col_sum, 0, sums), "20500");
}

Test(worker, full_stack_is_not_a_crash) {
    RillValue list = CALL(fan, RILL_HINT_PURE, numbers_below(40), overflows_on_workers());
    cr_assert_gt(runs_on_workers, 0);
    assert_shows(CALL(col_sum, 0, list), "780");
}

BODY(doubled) { return rill_number(2 * it.number); }

static void fan_after_seq(uint32_t hints) {
    RillValue stage = CALL(seq, hints, numbers_below(COUNT), doubled());
    RillValue texts = CALL(fan, RILL_HINT_PURE, stage, spelled());
    assert_shows(rill_item(texts, COUNT - 1), shown(rill_number(2 * (COUNT - 1))));
}

Test(worker, only_an_inert_stage_is_read_ahead_and_not_past_the_ceiling) {
    uint32_t hints = RILL_HINT_DEFER;
    fan_after_seq(hints);
    cr_assert_eq(runs_on_workers, 0);
    hints |= RILL_HINT_INERT;
    fan_after_seq(hints);
    cr_assert_gt(runs_on_workers, 0);

    rill_set_ceiling(100);
    RillValue stage =
        CALL(fan, PURE_STAGE, CALL(seq, hints, numbers_below(COUNT), doubled()), spelled());
    cr_assert_eq(rill_length(CALL(take, 0, stage, rill_number(100))), 100);
}

Test(worker, stream_is_never_read_ahead) {
    static Tally tally;
    RillValue stage = CALL(fan, PURE_STAGE, tally_stream(&tally), spelled());
    CALL(take, 0, stage, rill_number(20));
    cr_assert_eq(tally.pulls, 20);
    cr_assert_eq(runs_on_workers, 0);
}

#include "async_checks.h"

#include "core/dict.h"
#include "core/program.h"
#include "flow/stage.h"

#include <criterion/redirect.h>
#include <math.h>

TestSuite(timers, .init = rill_clock_make_virtual);
TestSuite(pacing, .init = rill_clock_make_virtual);
TestSuite(timeouts, .init = rill_clock_make_virtual);
TestSuite(background, .init = rill_clock_make_virtual);

static const RillTimer *fired[1000];
static size_t fired_count;

static void record(RillTimer *timer) { fired[fired_count++] = timer; }

Test(timers, fire_by_deadline_then_by_start_unless_stopped) {
    static RillTimer timers[900];
    for (int i = 0; i < 900; i++) rill_timer_start(&timers[i], i * 7919 % 101, record);
    for (int i = 0; i < 900; i += 3) rill_timer_stop(&timers[i]);
    while (rill_clock_skip()) rill_timers_fire();

    cr_assert_eq(fired_count, 600);
    for (size_t i = 1; i < fired_count; i++) {
        const RillTimer *a = fired[i - 1], *b = fired[i];
        cr_assert(a->deadline < b->deadline || (a->deadline == b->deadline && a < b));
        cr_assert_neq((b - timers) % 3, 0);
    }
    cr_assert_eq(rill_timers_delay(), INFINITY);
}

Test(timers, ticks_keep_their_schedule_without_bursts) {
    RillCursor *ticks = rill_cursor_open(AT, rill_fn_time_ticks(AT, RILL_ARGS(rill_duration(100))));
    const double work[] = {30, 450, 0, 0}, expected[] = {100, 200, 650, 750};
    for (int i = 0; i < 4; i++) {
        cr_assert_eq(rill_cursor_next(ticks).number, i);
        assert_time(expected[i]);
        rill_sleep(AT, work[i]);
    }
    rill_cursor_close(ticks);
}

static const char *paced(RillValue (*operator)(RillAt, RillArgs), Timetable table, double span) {
    RillArgs args = RILL_ARGS(stream_of(&table), rill_duration(span));
    const char *result = arrivals(operator(AT, with_hints(args, RILL_HINT_DEFER)));
    cr_assert_eq(table.disposals, 1);
    cr_assert_eq(rill_stacks_in_use(), 0);
    return result;
}

static const Timetable bursts = TIMETABLE(1, 2, 510, 520, 1030, 1040);
static const Timetable steady = TIMETABLE(60, 120, 180, 240, 310, 900);

Test(pacing, debounce_gives_the_last_of_each_burst) {
    cr_assert_str_eq(paced(rill_fn_debounce, bursts, 100), "2@102 520@620 1030@1040");
}

Test(pacing, debounce_waits_for_silence) {
    cr_assert_str_eq(paced(rill_fn_debounce, steady, 100), "310@410");
}

Test(pacing, throttle_gives_the_first_of_each_burst) {
    cr_assert_str_eq(paced(rill_fn_throttle, bursts, 100), "1@1 510@510 1030@1030");
}

Test(pacing, throttle_counts_from_the_chunk_that_passed) {
    cr_assert_str_eq(paced(rill_fn_throttle, steady, 100), "60@60 180@180 310@310");
}

Test(pacing, sample_skips_empty_intervals) {
    cr_assert_str_eq(paced(rill_fn_sample, bursts, 100), "2@100 520@600 1030@1040");
}

Test(pacing, sample_keeps_a_fixed_clock) {
    cr_assert_str_eq(paced(rill_fn_sample, steady, 100), "60@100 180@200 240@300 310@400");
}

Test(pacing, a_zero_duration_passes_everything) {
    cr_assert_str_eq(paced(rill_fn_debounce, (Timetable)TIMETABLE(0, 0, 5, 9), 0), "0@0 0@0 5@5");
}

Test(pacing, idle_flush_ends_a_batch_early) {
    Timetable table = bursts;
    RillValue options =
        rill_dict_literal(RILL_NOWHERE, RILL_ARGS(RILL_TEXT("idle_flush"), rill_duration(100)));
    RillArgs args = RILL_ARGS(stream_of(&table), rill_number(10), options);
    cr_assert_str_eq(arrivals(rill_fn_batch(AT, with_hints(args, RILL_HINT_DEFER))),
                     "list[1, 2]@102 list[510, 520]@620 list[1030]@1040");
}

Test(pacing, stopping_gives_up_the_pull_that_is_under_way) {
    Timetable table = bursts;
    RillArgs args = with_hints(RILL_ARGS(stream_of(&table), rill_duration(100)), RILL_HINT_DEFER);
    assert_shows(rill_fn_take(AT, RILL_ARGS(rill_fn_debounce(AT, args), rill_number(1))),
                 "list[2]");
    assert_time(102);
    cr_assert_eq(table.disposals, 1);
    cr_assert_eq(rill_stacks_in_use(), 0);
    cr_assert_eq(rill_timers_delay(), INFINITY);
}

static Timetable source;

THUNK(read_source) { return rill_elements(AT, stream_of(&source), 0); }
THUNK(read_in_total) { return rill_timeout(AT, read_source(), rill_duration(100), false); }
THUNK(read_until_idle) { return rill_timeout(AT, read_source(), rill_duration(100), true); }

Test(timeouts, total_counts_from_the_start) {
    source = steady;
    cr_assert_eq(code_of_thunk(read_in_total()), RILL_R082);
    assert_time(100);
    cr_assert_eq(source.disposals, 1);
}

Test(timeouts, idle_counts_from_the_latest_chunk) {
    source = steady;
    cr_assert_eq(code_of_thunk(read_until_idle()), RILL_R083);
    assert_time(410);
    cr_assert_eq(source.disposals, 1);
}

Test(timeouts, a_body_in_time_leaves_no_timer) {
    source = steady;
    assert_shows(rill_timeout(AT, read_source(), rill_duration(901), false),
                 "list[60, 120, 180, 240, 310]");
    cr_assert_eq(rill_timers_delay(), INFINITY);
}

THUNK(sleep_long) {
    rill_sleep(AT, 60000);
    return rill_bool(true);
}
THUNK(inner_limit) { return rill_timeout(AT, sleep_long(), rill_duration(100), true); }
THUNK(retried) { return rill_guard(AT, inner_limit(), 50, RILL_NO_ARGS); }
THUNK(outer_limit) { return rill_timeout(AT, retried(), rill_duration(300), false); }

Test(timeouts, no_guard_inside_catches_one_even_when_two_expire_together) {
    cr_assert_eq(code_of_thunk(outer_limit()), RILL_R082);
    assert_time(300);
}

static bool body_finished;

THUNK(sleep_briefly) {
    rill_sleep(AT, 700);
    body_finished = true;
    return rill_bool(true);
}

Test(background, the_end_waits_for_a_body) {
    rill_pass_async(AT, sleep_briefly());
    rill_sleep(AT, 500);
    cr_assert_not(body_finished);
    rill_run_hooks(RILL_BEFORE_RESULT);
    cr_assert(body_finished);
    assert_time(700);
}

Test(background, the_end_waits_five_seconds_at_most) {
    cr_redirect_stderr();
    rill_pass_async(AT, sleep_long());
    rill_run_hooks(RILL_BEFORE_RESULT);
    assert_time(5000);
    cr_assert_eq(rill_stacks_in_use(), 0);

    char warning[200];
    cr_assert(fgets(warning, sizeof warning, cr_get_redirected_stderr()));
    cr_assert(strstr(warning, "gave up on 1 `pass<async: true>` body after 5 s"));
}

#include "async_checks.h"

#include "async/readable.h"
#include "async/stream.h"
#include "core/program.h"
#include "flow/stage.h"

#include <fcntl.h>
#include <unistd.h>

TestSuite(streams, .init = rill_clock_make_virtual);

static Timetable table = TIMETABLE(1, 2, 3, 4);
static RillValue subject;

THUNK(read_subject) { return rill_elements(AT, subject, 0); }
THUNK(resolve_subject) { return rill_stream_resolve(AT, subject); }

static RillValue generator(RillValue thunk) {
    return rill_stream_of_body(AT, thunk, rill_type_plain(RILL_STREAM));
}

static RillValue first_of(RillValue stream) {
    return rill_fn_take(AT, RILL_ARGS(stream, rill_number(1)));
}

Test(streams, the_end_resolves_and_then_disposes_once) {
    subject = stream_of(&table);
    cr_assert_str_eq(arrivals(subject), "1@1 2@2 3@3");
    assert_shows(rill_stream_resolve(AT, subject), "resolved");
    cr_assert_eq(code_of_thunk(read_subject()), RILL_R002);
    rill_run_hooks(RILL_BEFORE_EXIT);
    cr_assert_eq(table.disposals, 1);
}

Test(streams, stopping_early_disposes_and_leaves_no_resolution) {
    subject = stream_of(&table);
    assert_shows(first_of(subject), "list[1]");
    cr_assert_eq(table.disposals, 1);
    cr_assert_eq(code_of_thunk(resolve_subject()), RILL_DISPOSED);
}

Test(streams, a_limit_disposes_with_its_last_chunk) {
    RillStream *limited = rill_stream_claim(AT, rill_stream_limit(AT, stream_of(&table), 1));
    assert_shows(rill_stream_pull(AT, limited), "1");
    cr_assert_eq(table.disposals, 1);
    cr_assert_not(rill_is_set(rill_stream_pull(AT, limited)));
    cr_assert_eq(table.disposals, 1);
}

Test(streams, the_ceiling_disposes) {
    rill_set_ceiling(2);
    subject = stream_of(&table);
    cr_assert_eq(code_of_thunk(read_subject()), RILL_R010);
    cr_assert_eq(table.disposals, 1);
}

Test(streams, the_exit_disposes_of_what_is_still_open) {
    rill_stream_step(AT, stream_of(&table));
    cr_assert_eq(table.disposals, 0);
    rill_run_hooks(RILL_BEFORE_EXIT);
    cr_assert_eq(table.disposals, 1);
}

Test(streams, resolving_keeps_the_chunks_that_a_step_has_yet_to_give) {
    RillValue step = rill_stream_step(AT, stream_of(&table));
    assert_shows(rill_stream_resolve(AT, step), "resolved");
    assert_shows(rill_elements(AT, step, 0), "list[1, 2, 3]");
}

THUNK(relay) {
    RillCursor *cursor = rill_cursor_open(AT, stream_of(&table));
    for (RillValue v; rill_is_set(v = rill_cursor_next(cursor));) rill_yield(AT, v);
    rill_cursor_close(cursor);
    return rill_bool(true);
}

Test(streams, stopping_a_closure_disposes_of_what_it_reads) {
    assert_shows(first_of(generator(relay())), "list[1]");
    cr_assert_eq(table.given, 1);
    cr_assert_eq(table.disposals, 1);
    cr_assert_eq(rill_stacks_in_use(), 0);
}

THUNK(count_to_three) {
    for (int i = 1; i <= 3; i++) rill_yield(AT, rill_number(i));
    return RILL_TEXT("counted");
}

Test(streams, a_closure_that_only_computes_resolves_after_an_early_stop) {
    RillValue stream = generator(count_to_three());
    assert_shows(first_of(stream), "list[1]");
    assert_shows(rill_stream_resolve(AT, stream), "counted");
}

Test(streams, abandoned_ones_are_reclaimed) {
    RillValue kept = rill_stream_step(AT, generator(count_to_three()));
    for (int i = 0; i < 5000; i++) {
        rill_stream_step(AT, generator(count_to_three()));
        rill_stream_step(AT, stream_of(&table));
        table.given = 0;
    }
    cr_assert_lt(rill_stacks_in_use(), 1000);
    cr_assert_gt(table.disposals, 4000);
    assert_shows(rill_elements(AT, kept, 0), "list[1, 2, 3]");
}

static double descend(double levels) {
    volatile char frame[400] = {1};
    rill_poll(AT);
    return levels == 0 ? 0 : descend(levels - 1) + frame[0];
}

THUNK(recurse_deeply) {
    rill_yield(AT, rill_number(descend(100000)));
    return rill_number(descend(-1));
}

Test(streams, recursion_goes_deep_and_halts_if_endless) {
    subject = rill_stream_step(AT, generator(recurse_deeply()));
    assert_shows(rill_stream_field(subject, RILL_TEXT("value")), "100000");
    cr_assert_eq(code_of_thunk(resolve_subject()), RILL_STACK_OVERFLOW);
}

static int pipe_ends[2];

THUNK(write_later) {
    rill_sleep(AT, 50);
    cr_assert_not(fcntl(pipe_ends[0], F_GETFL) & O_NONBLOCK);
    return rill_bool(write(pipe_ends[1], "x", 1) == 1);
}

Test(streams, waiting_for_input_lets_others_run_and_leaves_it_blocking) {
    cr_assert_eq(pipe(pipe_ends), 0);
    rill_pass_async(AT, write_later());
    rill_wait_readable(AT, pipe_ends[0]);
    assert_time(50);
    cr_assert_not(fcntl(pipe_ends[0], F_GETFL) & O_NONBLOCK);
}

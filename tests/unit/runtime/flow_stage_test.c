// What scripts cannot see of stages: how much they pull, and when they let go of their source.
#include "flow_checks.h"

static Tally tally;

BODY(doubled) { return rill_number(2 * it.number); }
BODY(is_three) { return rill_bool(it.number == 3); }

BODY(breaks_at_three) {
    if (it.number == 3) rill_signal(AT, RILL_SIGNAL_BREAK, it);
    return it;
}

BODY(halts_at_three) {
    if (it.number == 3) rill_halt(AT, RILL_CONFLICT, "three");
    return it;
}

static void assert_pulled(int pulls) {
    cr_assert_eq(tally.pulls, pulls);
    cr_assert_eq(tally.disposals, 1);
}

Test(stage, is_deferred_only_as_the_hints_allow) {
    RillValue list = rill_elements(AT, numbers_below(3), 0);
    cr_assert_not(rill_is_deferred(CALL(fan, RILL_HINT_DEFER, list, doubled())));
    cr_assert_not(rill_is_deferred(CALL(fan, 0, numbers_below(3), doubled())));
    cr_assert_not(rill_is_deferred(CALL(fan, RILL_HINT_DEFER_LIVE, numbers_below(3), doubled())));
    cr_assert(rill_is_deferred(CALL(fan, RILL_HINT_DEFER, numbers_below(3), doubled())));

    RillValue live = CALL(fan, RILL_HINT_DEFER_LIVE, tally_stream(&tally), doubled());
    cr_assert(rill_is_deferred(live) && rill_starts_at_stream(live));
    cr_assert_eq(tally.pulls, 0);
}

Test(stage, take_looks_no_further_than_its_last_element) {
    RillValue stage = CALL(fan, RILL_HINT_DEFER, tally_stream(&tally), doubled());
    RillCursor *cursor = rill_cursor_open(AT, CALL(take, RILL_HINT_DEFER, stage, rill_number(2)));
    assert_shows(rill_cursor_next(cursor), "0");
    assert_shows(rill_cursor_next(cursor), "2");
    assert_pulled(2);
    cr_assert_not(rill_is_set(rill_cursor_next(cursor)));
    rill_cursor_close(cursor);
    assert_pulled(2);
}

Test(stage, take_of_nothing_still_disposes) {
    assert_shows(CALL(take, 0, tally_stream(&tally), rill_number(0)), "list[]");
    assert_pulled(0);
}

Test(stage, stop_when_ends_at_its_match) {
    assert_shows(CALL(stop_when, 0, tally_stream(&tally), is_three()), "list[0, 1, 2, 3]");
    assert_pulled(4);
}

Test(stage, break_ends_an_endless_stream) {
    assert_shows(CALL(seq, 0, tally_stream(&tally), breaks_at_three()), "list[0, 1, 2]");
    assert_pulled(4);
}

Test(stage, window_passes_over_a_gap_only_when_asked_for_more) {
    RillValue stage =
        CALL(window, RILL_HINT_DEFER, tally_stream(&tally), rill_number(2), rill_number(5));
    assert_shows(CALL(take, 0, stage, rill_number(2)), "list[list[0, 1], list[5, 6]]");
    assert_pulled(7);
}

static void seq_after_fan(void *body) {
    RillValue stage = CALL(fan, RILL_HINT_DEFER, tally_stream(&tally), *(RillValue *)body);
    CALL(seq, 0, stage, doubled());
}

Test(stage, leaves_the_signal_of_another_stage_alone) {
    RillValue body = breaks_at_three();
    cr_assert_eq(unwind_of(seq_after_fan, &body).kind, RILL_UNWIND_BREAK);
    assert_pulled(4);
}

Test(stage, halt_disposes_of_the_source) {
    RillValue body = halts_at_three();
    cr_assert_eq(halt_of(seq_after_fan, &body), RILL_CONFLICT);
    assert_pulled(4);
}

Test(stage, ceiling_halts_at_the_first_chunk_too_many) {
    rill_set_ceiling(50);
    RillValue body = doubled();
    cr_assert_eq(halt_of(seq_after_fan, &body), RILL_R010);
    assert_pulled(51);
}

Test(stage, slices_of_a_list_share_its_storage) {
    RillValue list = rill_elements(AT, numbers_below(10), 0);
    cr_assert_eq(CALL(take, 0, list, rill_number(4)).numbers, list.numbers);
    cr_assert_eq(CALL(skip, 0, list, rill_number(4)).numbers, list.numbers + 4);
    cr_assert_eq(rill_item(CALL(batch, 0, list, rill_number(3)), 2).numbers, list.numbers + 6);
}

Test(stage, windows_are_the_same_whether_pulled_or_sliced) {
    for (int length = 0; length < 9; length++) {
        RillValue range = numbers_below(length), list = rill_elements(AT, range, 0);
        for (int i = 0; i < 25; i++) {
            int size = i / 5 + 1, step = i % 5 + 1;
            assert_shows(CALL(window, 0, range, rill_number(size), rill_number(step)),
                         shown(CALL(window, 0, list, rill_number(size), rill_number(step))));
        }
    }
}

Test(stage, flatten_disposes_of_the_stream_that_it_is_in) {
    RillValue streams = CALL(repeat, 0, tally_stream(&tally), rill_number(1));
    RillValue stage = CALL(col_flatten, RILL_HINT_DEFER, streams);
    assert_shows(CALL(take, 0, stage, rill_number(2)), "list[0, 1]");
    assert_pulled(2);
}

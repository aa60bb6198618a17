#include "core_checks.h"

#include "core/closure.h"

static char events[8];

static void note(void *letter) { events[strlen(events)] = *(const char *)letter; }

static void halt_under_cleanups(void *data) {
    (void)data;
    RillCleanup first, dropped, last;
    rill_defer(&first, note, "a");
    rill_defer(&dropped, note, "b");
    rill_defer(&last, note, "c");
    rill_undefer(&dropped);
    rill_help("try %d", 2);
    rill_halt(AT, RILL_NOT_FOUND, "no %s", "luck");
}

Test(unwind, cleanups_run_innermost_first) {
    RillValue invalid = unwind_of(halt_under_cleanups, NULL).value;
    cr_assert_str_eq(events, "ca");
    assert_shows(rill_probe(invalid, RILL_TEXT("message")), "no luck");
    assert_shows(rill_failure(invalid)->help, "try 2");
    cr_assert_not(rill_is_set(rill_failure(rill_invalid(AT, RILL_AUTH, "next"))->help));
}

static void break_out(void *data) {
    (void)data;
    rill_signal(AT, RILL_SIGNAL_BREAK, rill_number(7));
}

static void catch_only_halts(void *data) {
    RillUnwind caught;
    rill_try(RILL_UNWIND_HALT | RILL_UNWIND_FATAL, break_out, NULL, &caught);
    *(RillUnwind *)data = caught;
}

Test(unwind, a_signal_passes_handlers_that_do_not_want_it) {
    RillUnwind inner, outer = unwind_of(catch_only_halts, &inner);
    cr_assert_eq(outer.kind, RILL_UNWIND_BREAK);
    cr_assert_eq(outer.value.number, 7);
}

Test(unwind, a_signal_that_nothing_wants_is_a_fatal_halt) {
    RillUnwind caught;
    catch_only_halts(&caught);
    cr_assert_eq(caught.kind, RILL_UNWIND_FATAL);
}

static int calls;

static RillValue fail_twice(const RillCall *call) {
    if (++calls <= 2) rill_halt(call->at, RILL_UNAVAILABLE, "attempt %d", calls);
    return rill_number(calls);
}

static RillValue flaky(void) {
    static const RillFunction function = {.entry = fail_twice};
    calls = 0;
    return rill_closure(&function, RILL_NO_ARGS);
}

Test(guard, retry_gives_the_first_success_or_the_first_failure) {
    assert_shows(rill_guard(AT, flaky(), 3, RILL_NO_ARGS), "3");
    RillValue invalid = rill_guard(AT, flaky(), 2, RILL_ARGS(rill_atom(RILL_UNAVAILABLE)));
    assert_shows(rill_probe(invalid, RILL_TEXT("message")), "attempt 1");
    cr_assert_eq(rill_length(rill_probe(invalid, RILL_TEXT("trace"))), 3);
}

static void guard_other_code(void *data) {
    (void)data;
    rill_guard(AT, flaky(), 0, RILL_ARGS(rill_atom(RILL_AUTH)));
}

Test(guard, other_codes_pass) { cr_assert_eq(halt_of(guard_other_code, NULL), RILL_UNAVAILABLE); }

static RillValue count_arguments(RillAt at, RillArgs args) {
    (void)at;
    return rill_number(args.count);
}

static void call_counter(void *args) {
    static const RillNative counter = {
        "count",
        count_arguments,
        RILL_IS(NUMBER),
        {RILL_PARAM("label", RILL_IS(STRING)), RILL_REST("numbers", RILL_IS(NUMBER))}};
    calls = (int)rill_call(AT, rill_native(&counter), *(RillArgs *)args).number;
}

Test(native, arguments_are_checked_before_the_call) {
    RillValue label = RILL_TEXT("x"), one = rill_number(1);
    call_counter(&RILL_ARGS(label, one, one, one));
    cr_assert_eq(calls, 4);
    cr_assert_eq(halt_of(call_counter, &RILL_NO_ARGS), RILL_R044);
    cr_assert_eq(halt_of(call_counter, &RILL_ARGS(label, one, label)), RILL_R001);
    cr_assert_eq(halt_of(call_counter, &RILL_ARGS(rill_null())), RILL_NULL);
}

static void count_call(RillAt at) {
    (void)at;
    calls++;
}

Test(interrupt, the_hook_runs_once_even_across_a_switch_of_stacks) {
    rill_on_interrupt(count_call);
    rill_interrupt();
    rill_stack_swap((RillStackState){0});
    rill_poll(AT);
    rill_poll(AT);
    cr_assert_eq(calls, 1);
    cr_assert_eq(rill_round_limit, rill_ceiling());
}

static void check_rounds(void *rounds) { rill_check_rounds(AT, *(int64_t *)rounds); }

Test(interrupt, it_does_not_move_the_ceiling) {
    rill_set_ceiling(5);
    rill_interrupt();
    check_rounds(&(int64_t){4});
    rill_interrupt();
    cr_assert_eq(halt_of(check_rounds, &(int64_t){5}), RILL_R010);
}

static void poll_below_floor(void *data) {
    (void)data;
    rill_swap_floor((uintptr_t)__builtin_frame_address(0) + 4096);
    rill_poll(AT);
}

Test(interrupt, a_full_stack_halts) {
    cr_assert_eq(halt_of(poll_below_floor, NULL), RILL_STACK_OVERFLOW);
}

// async_checks.h: a virtual clock, thunks made of C functions, and a stream that keeps a timetable.
#ifndef RILL_TESTS_ASYNC_CHECKS_H
#define RILL_TESTS_ASYNC_CHECKS_H

#include "core_checks.h"

#include "async/clock.h"
#include "async/stack.h"
#include "core/list.h"

#define assert_time(ms) cr_assert_float_eq(rill_clock_now(), ms, 1e-9)

// Defines NAME(), which gives a thunk of the block that follows.
#define THUNK(name)                                                                                \
    static RillValue name##_entry(const RillCall *call);                                           \
    static RillValue name(void) {                                                                  \
        static const RillFunction function = {.entry = name##_entry};                              \
        return rill_closure(&function, RILL_NO_ARGS);                                              \
    }                                                                                              \
    static RillValue name##_entry(__attribute__((unused)) const RillCall *call)

static inline RillCode code_of_thunk(RillValue thunk) {
    RillValue result;
    RillUnwind caught;
    cr_assert_not(rill_try_thunk(AT, RILL_UNWIND_ANY, thunk, &result, &caught), "expected a halt");
    return rill_failure(caught.value)->code;
}

// Gives each time as a chunk when the clock reaches it. The last time is that of the end.
typedef struct {
    const double *times;
    size_t count, given;
    int disposals;
} Timetable;

#define TIMETABLE(...)                                                                             \
    {                                                                                              \
        .times = (const double[]){__VA_ARGS__},                                                    \
        .count = sizeof((const double[]){__VA_ARGS__}) / sizeof(double)                            \
    }

static inline RillValue timetable_next(RillAt at, void *state) {
    Timetable *table = state;
    double time = table->times[table->given];
    if (time > rill_clock_now()) rill_sleep(at, time - rill_clock_now());
    return ++table->given < table->count ? rill_number(time) : rill_unset();
}

static inline void timetable_dispose(void *state) { ((Timetable *)state)->disposals++; }

static inline RillValue timetable_resolve(RillAt at, void *state) {
    (void)at;
    cr_assert_eq(((Timetable *)state)->disposals, 0);
    return RILL_TEXT("resolved");
}

static inline RillValue stream_of(Timetable *table) {
    static const RillStreamClass timetable = {timetable_next, timetable_dispose, timetable_resolve,
                                              0, 0};
    return rill_stream(AT, &timetable, table);
}

// Each element with the time at which it came, as in "a@10 b@20".
static inline const char *arrivals(RillValue items) {
    RillText text = {0};
    RillCursor *cursor = rill_cursor_open(AT, items);
    for (RillValue v; rill_is_set(v = rill_cursor_next(cursor));) {
        rill_text_printf(&text, "%s%s@%g", text.length ? " " : "", shown(v), rill_clock_now());
    }
    rill_cursor_close(cursor);
    return rill_c_string(AT, rill_text_finish(&text));
}

static inline RillArgs with_hints(RillArgs args, uint32_t hints) {
    args.hints = hints;
    return args;
}

#endif

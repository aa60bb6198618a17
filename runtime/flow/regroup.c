// The operators that repackage elements: window, batch, enumerate and col::flatten.
#include "async/overlap.h"
#include "core/list.h"
#include "flow/record.h"
#include "flow/stage.h"

#include <math.h>

// Windows. A batch is a window that advances by its own size.

typedef struct {
    RillCursor cursor;
    size_t size, step;
    bool drop_partial;
    RillValue held; // What has been read, from the start of the next window on.
    size_t gap;     // How many elements to pass over before that start.
    RillTimedPull *timed;
    double idle_ms;
} Windows;

static RillValue pass_on(Windows *windows, RillValue window) {
    size_t length = rill_length(window);
    if (length == 0 || (windows->drop_partial && length < windows->size))
        return rill_cursor_end(&windows->cursor);
    rill_stage_count_result(&windows->cursor);
    return window;
}

// Cuts a window from the elements held, and moves on by one step.
static RillValue next_held_window(RillCursor *self) {
    Windows *windows = (Windows *)self;
    RillValue held = windows->held;
    size_t length = rill_length(held), passed = windows->step < length ? windows->step : length;
    windows->held = rill_sublist(held, passed, length - passed);
    windows->gap = windows->step - passed;
    return pass_on(windows, rill_sublist(held, 0, windows->size < length ? windows->size : length));
}

static RillValue next_pulled_window(RillCursor *self) {
    enum { MOST_RESERVED = 1024 };
    Windows *windows = (Windows *)self;
    while (windows->gap > 0 && rill_is_set(rill_pull(self->input))) windows->gap--;

    RillListBuilder held = {0};
    rill_list_reserve(&held, windows->size < MOST_RESERVED ? windows->size : MOST_RESERVED);
    rill_list_add_all(&held, windows->held);
    while (held.count < windows->size) {
        RillValue element = rill_pull(self->input);
        if (!rill_is_set(element)) {
            self->next = next_held_window;
            break;
        }
        rill_list_add(&held, element);
    }
    windows->held = rill_list_finish(&held);
    return next_held_window(self);
}

static RillValue next_timed_batch(RillCursor *self) {
    Windows *windows = (Windows *)self;
    RillListBuilder batch = {0};
    while (batch.count < windows->size) {
        RillValue element;
        double patience = batch.count > 0 ? windows->idle_ms : INFINITY;
        if (!rill_timed_pull_next(self->at, windows->timed, patience, &element)) {
            rill_stage_count_result(self);
            return rill_list_finish(&batch);
        }
        if (!rill_is_set(element)) {
            rill_cursor_stop(self);
            break;
        }
        rill_list_add(&batch, element);
    }
    return pass_on(windows, rill_list_finish(&batch));
}

static void close_timed_pull(RillCursor *self) { rill_timed_pull_close(((Windows *)self)->timed); }

static Windows *windows_over(RillAt at, RillValue items, size_t size, size_t step) {
    bool lazy = rill_is_lazy(items);
    Windows *windows =
        rill_stage_new(at, sizeof(Windows), lazy ? next_pulled_window : next_held_window,
                       lazy ? rill_cursor_of(at, items, 0) : NULL);
    windows->held = lazy ? rill_empty_list() : rill_elements(at, items, 0);
    windows->size = size;
    windows->step = step;
    return windows;
}

RillValue rill_fn_window(RillAt at, RillArgs args) {
    int64_t size = rill_count_argument(at, "window", "size", args.items[1], 1), step = size;
    if (rill_is_given(rill_arg(args, 2)))
        step = rill_count_argument(at, "window", "step", args.items[2], 1);
    return rill_stage_result(&windows_over(at, args.items[0], size, step)->cursor, args.hints);
}

RillValue rill_fn_batch(RillAt at, RillArgs args) {
    int64_t size = rill_count_argument(at, "batch", "size", args.items[1], 1);
    RillValue options =
        rill_kind(rill_arg(args, 2)) == RILL_DICT ? args.items[2] : rill_empty_dict();
    RillValue drop_partial = rill_dict_get(options, RILL_TEXT("drop_partial"));
    RillValue idle = rill_dict_get(options, RILL_TEXT("idle_flush"));
    if (rill_is_given(idle) && rill_kind(idle) != RILL_DURATION) {
        rill_halt(at, RILL_TYPE_MISMATCH, "`idle_flush` must be a duration, got %s",
                  rill_type_name(idle));
    }

    Windows *windows = windows_over(at, args.items[0], size, size);
    windows->drop_partial = rill_kind(drop_partial) == RILL_BOOL && drop_partial.bits;
    if (rill_is_given(idle) && rill_starts_at_stream(args.items[0])) {
        windows->timed = rill_timed_pull_open(rill_pull_source, windows->cursor.input);
        windows->idle_ms = rill_duration_ms(idle);
        windows->cursor.next = next_timed_batch;
        windows->cursor.release = close_timed_pull;
    }
    return rill_stage_result(&windows->cursor, args.hints);
}

// enumerate

static RillValue next_numbered(RillCursor *self) {
    static RillRecordType numbered = {.keys = {"index", "value"}};
    RillValue element = rill_pull(self->input);
    if (!rill_is_set(element)) return element;
    RillValue index = rill_number((double)self->rounds++);
    return rill_record_of(&numbered, RILL_ARGS(index, element));
}

static RillValue next_numbered_entry(RillCursor *self) {
    static RillRecordType numbered = {.keys = {"index", "key", "value"}};
    RillValue entry = rill_pull(self->input);
    if (!rill_is_set(entry)) return entry;
    RillValue index = rill_number((double)self->rounds++);
    return rill_record_of(&numbered,
                          RILL_ARGS(index, rill_dict_value(entry, 0), rill_dict_value(entry, 1)));
}

RillValue rill_fn_enumerate(RillAt at, RillArgs args) {
    RillValue items = args.items[0];
    // The reference accepts a string, but numbers none of its characters.
    if (rill_kind(items) == RILL_STRING) return rill_empty_list();
    RillCursor *stage = rill_stage_new(
        at, sizeof(RillCursor), rill_kind(items) == RILL_DICT ? next_numbered_entry : next_numbered,
        rill_cursor_of(at, items, 0));
    return rill_stage_result(stage, args.hints);
}

// col::flatten

typedef struct {
    RillCursor cursor;
    RillCursor *inner; // Over the element that is being spliced, or NULL.
} Flattening;

static RillValue next_flattened(RillCursor *self) {
    Flattening *stage = (Flattening *)self;
    for (;;) {
        RillValue element = stage->inner ? rill_pull(stage->inner) : rill_unset();
        if (rill_is_set(element)) return element;
        stage->inner = NULL;
        element = rill_pull(self->input);
        if (rill_kind(element) != RILL_LIST && !rill_is_lazy(element)) return element;
        stage->inner = rill_cursor_of(self->at, element, 0);
    }
}

static void close_inner(RillCursor *self) { rill_cursor_stop(((Flattening *)self)->inner); }

RillValue rill_fn_col_flatten(RillAt at, RillArgs args) {
    RillCursor *stage = rill_stage_new(at, sizeof(Flattening), next_flattened,
                                       rill_cursor_of(at, args.items[0], 0));
    stage->release = close_inner;
    return rill_stage_result(stage, args.hints);
}

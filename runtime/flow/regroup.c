// The operators that repackage elements: window, batch, enumerate and col::flatten.
#include "async/overlap.h"
#include "core/list.h"
#include "core/record.h"
#include "flow/stage.h"

#include <math.h>

// window and batch

RillListBuilder rill_windows_renewed(RillWindows windows) {
    // Windows that overlap get room for several, so that few elements are copied. It stays small,
    // since one window keeps its whole buffer alive.
    enum { LEAST_SHARED = RILL_SMALL_OBJECT / sizeof(RillValue), MOST_RESERVED = 1024 };
    int64_t held = (int64_t)rill_windows_held(&windows), size = (int64_t)windows.size;
    int64_t room = rill_maximum(2 * held, rill_minimum(size, MOST_RESERVED));
    RillListBuilder buffer = rill_list_builder(
        windows.step < windows.size ? rill_maximum(room, LEAST_SHARED) : rill_minimum(room, size));
    if (held > 0) rill_list_add_all(&buffer, rill_windows_peek(&windows));
    return buffer;
}

typedef struct {
    RillCursor cursor;
    RillWindows pulled; // The size and the step, and the elements pulled from a lazy input.
    RillValue list;     // What is left of an input that is not lazy. Its windows are slices of it.
    bool drop_partial;
    RillTimedPull *timed; // Only with the option `idle_flush`.
    double idle_ms;
} Windows;

static RillValue pass_on(Windows *windows, RillValue window) {
    size_t length = rill_length(window);
    if (length == 0 || (windows->drop_partial && length < windows->pulled.size))
        return rill_cursor_end(&windows->cursor);
    rill_stage_count_result(&windows->cursor);
    return window;
}

static RillValue next_listed_window(RillCursor *self) {
    Windows *windows = (Windows *)self;
    RillValue list = windows->list;
    size_t length = rill_length(list), size = windows->pulled.size, step = windows->pulled.step;
    size_t passed = step < length ? step : length;
    windows->list = rill_sublist(list, passed, length - passed);
    return pass_on(windows, rill_sublist(list, 0, size < length ? size : length));
}

// Gives the window at the front of what is held. Once the input has ended, this alone goes on, and
// gives the last, shorter windows.
static RillValue next_held_window(RillCursor *self) {
    Windows *windows = (Windows *)self;
    if (rill_windows_held(&windows->pulled) == 0) return rill_cursor_end(self);
    RillValue window = rill_windows_peek(&windows->pulled);
    rill_windows_advance(&windows->pulled);
    return pass_on(windows, window);
}

static RillValue next_pulled_window(RillCursor *self) {
    RillWindows *pulled = &((Windows *)self)->pulled;
    while (rill_windows_held(pulled) < pulled->size) {
        RillValue element = rill_pull(self->input);
        if (!rill_is_set(element)) {
            self->next = next_held_window;
            break;
        }
        rill_windows_add(pulled, element);
    }
    return next_held_window(self);
}

// A batch that also goes out when it is not empty and no element has come for `idle_ms`.
static RillValue next_timed_batch(RillCursor *self) {
    Windows *windows = (Windows *)self;
    RillListBuilder batch = {0};
    while (batch.count < windows->pulled.size) {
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

static Windows *windows_over(RillAt at, RillValue items, int64_t size, int64_t step) {
    RILL_ASSERT(size >= 1 && step >= 1);
    bool lazy = rill_is_lazy(items);
    Windows *windows =
        rill_stage_new(at, sizeof(Windows), lazy ? next_pulled_window : next_listed_window,
                       lazy ? rill_cursor_of(at, items, 0) : NULL);
    windows->list = lazy ? rill_empty_list() : rill_elements(at, items, 0);
    windows->pulled = rill_windows(size, step);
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

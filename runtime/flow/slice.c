// The operators that keep one stretch of their input: take, skip, start_when and stop_when.
#include "async/stream.h"
#include "core/list.h"
#include "flow/body.h"
#include "flow/stage.h"

// By position

typedef struct {
    RillCursor cursor;
    int64_t left;
} Countdown;

static RillValue count_down(RillAt at, RillArgs args, RillValue (*next)(RillCursor *),
                            int64_t count) {
    RillCursor *input = rill_cursor_of(at, args.items[0], 0);
    Countdown *stage = rill_stage_new(at, sizeof(Countdown), next, input);
    stage->left = count;
    return rill_stage_result(&stage->cursor, args.hints);
}

static size_t at_most(int64_t count, size_t most) {
    return (size_t)count < most ? (size_t)count : most;
}

static RillValue next_taken(RillCursor *self) {
    Countdown *stage = (Countdown *)self;
    if (stage->left == 0) return rill_cursor_end(self);
    RillValue element = rill_pull(self->input);
    // Stop with the last element, not at the next pull, so that a stream is disposed of at once.
    if (--stage->left == 0) rill_cursor_stop(self);
    return element;
}

RillValue rill_fn_take(RillAt at, RillArgs args) {
    RillValue items = args.items[0];
    int64_t count = rill_count_argument(at, "take", "count", args.items[1], 0);
    if (count > rill_ceiling()) count = rill_ceiling();
    if (rill_kind(items) == RILL_LIST && !rill_is_lazy(items))
        return rill_sublist(items, 0, at_most(count, rill_length(items)));
    if (count == 0 && !rill_is_lazy(items)) return rill_empty_list();
    if (rill_kind(items) == RILL_STREAM) rill_stream_allow_mixed(items);
    return count_down(at, args, next_taken, count);
}

static RillValue next_after_skipped(RillCursor *self) {
    RillCursor *input = self->input;
    for (Countdown *stage = (Countdown *)self; stage->left > 0; stage->left--) {
        if (!rill_is_set(rill_pull(input))) return rill_cursor_end(self);
        // Skipping straight from an iterator or a stream does not count towards the ceiling.
        if (!input->input) input->rounds = 0;
    }
    self->passes_all = true;
    return rill_pull(input);
}

RillValue rill_fn_skip(RillAt at, RillArgs args) {
    int64_t count = rill_count_argument(at, "skip", "count", args.items[1], 0);
    if (rill_is_lazy(args.items[0])) return count_down(at, args, next_after_skipped, count);
    RillValue list = rill_elements(at, args.items[0], 0);
    size_t skipped = at_most(count, rill_length(list));
    return rill_sublist(list, skipped, rill_length(list) - skipped);
}

RillValue rill_fn_limit_annotation(RillAt at, RillArgs args) {
    int64_t count = rill_count_argument(at, "^(limit: …)", "limit", args.items[1], 0);
    if (rill_kind(args.items[0]) == RILL_STREAM) return rill_stream_limit(at, args.items[0], count);
    return rill_fn_take(at, args);
}

// By content

typedef struct {
    RillCursor cursor;
    RillOperatorBody predicate;
    bool opened;
} Gate;

static bool matches(const Gate *gate, RillValue element) {
    RillAt at = gate->cursor.at;
    rill_poll(at);
    RillValue verdict = rill_apply(at, gate->predicate, element, rill_unset());
    return rill_verdict(at, verdict, RILL_TYPE_MISMATCH, false);
}

static RillValue gate(RillAt at, const char *function, RillValue (*next)(RillCursor *),
                      RillArgs args) {
    if (rill_kind(args.items[1]) != RILL_CLOSURE) {
        rill_halt(at, RILL_R040, "the predicate of `%s` must be a closure, got %s", function,
                  rill_type_name(args.items[1]));
    }
    Gate *stage = rill_stage_new(at, sizeof(Gate), next, rill_cursor_of(at, args.items[0], 0));
    stage->predicate = rill_body_of(at, function, args.items[1]);
    return rill_stage_result(&stage->cursor, args.hints);
}

static RillValue next_from_match(RillCursor *self) {
    Gate *stage = (Gate *)self;
    for (RillValue element; rill_is_set(element = rill_pull(self->input));) {
        stage->opened = stage->opened || matches(stage, element);
        if (!stage->opened) continue;
        rill_stage_count_result(self);
        return element;
    }
    return rill_unset();
}

static RillValue next_until_match(RillCursor *self) {
    RillValue element = rill_pull(self->input);
    if (!rill_is_set(element)) return element;
    rill_stage_count_result(self);
    if (matches((Gate *)self, element)) rill_cursor_stop(self);
    return element;
}

RillValue rill_fn_start_when(RillAt at, RillArgs args) {
    return gate(at, "start_when", next_from_match, args);
}

RillValue rill_fn_stop_when(RillAt at, RillArgs args) {
    return gate(at, "stop_when", next_until_match, args);
}

#include "flow/stage.h"

#include "core/list.h"
#include "core/text.h"

#include <inttypes.h>
#include <math.h>

bool rill_starts_at_stream(RillValue v) {
    if (!rill_is_deferred(v)) return rill_kind(v) == RILL_STREAM;
    return ((const RillCursor *)v.object)->origin >= RILL_FROM_STREAM;
}

void *rill_stage_new(RillAt at, size_t size, RillValue (*next)(RillCursor *self),
                     RillCursor *input) {
    RILL_ASSERT(size >= sizeof(RillCursor));
    RillCursor *stage = rill_new(size);
    stage->next = next;
    stage->input = input;
    stage->at = at;
    stage->origin = input ? input->origin : RILL_FROM_MEMORY;
    return stage;
}

static RillValue drain(RillCursor *cursor) {
    RillListBuilder elements = {0};
    rill_cursor_guard(cursor);
    for (RillValue v; rill_is_set(v = rill_pull(cursor));) rill_list_add(&elements, v);
    rill_cursor_close(cursor);
    return rill_list_finish(&elements);
}

// A stage over a list always gives a list, so that its bodies have all run before the next operator
// starts. Only a chain that starts at an iterator or a stream may go element by element.
static bool may_defer(RillOrigin origin, uint32_t hints) {
    if (hints & RILL_HINT_DEFER) return origin != RILL_FROM_MEMORY;
    return (hints & RILL_HINT_DEFER_LIVE) && origin == RILL_FROM_LIVE_STREAM;
}

RillValue rill_stage_result(RillCursor *stage, uint32_t hints) {
    if (!may_defer(stage->origin, hints)) return drain(stage);
    // A stage is inert only if everything before it is too.
    stage->inert = hints & RILL_HINT_INERT && stage->input->inert;
    return (RillValue){RILL_LIST | RILL_DEFERRED, {.object = stage}};
}

RillValue rill_elements(RillAt at, RillValue items, uint32_t hints) {
    if (rill_kind(items) == RILL_LIST && !rill_is_deferred(items)) return items;
    return drain(rill_cursor_of(at, items, hints));
}

int64_t rill_count_argument(RillAt at, const char *function, const char *name, RillValue v,
                            int least) {
    bool is_number = rill_kind(v) == RILL_NUMBER;
    if (is_number && isfinite(v.number) && v.number == floor(v.number) && v.number >= least)
        return v.number < (double)RILL_NO_CEILING ? (int64_t)v.number : RILL_NO_CEILING;

    RillValue actual = is_number ? rill_to_string(at, v) : rill_static_string(rill_type_name(v));
    rill_halt(at, RILL_INVALID_INPUT, "the %s of `%s` must be a whole number from %d up, got %.*s",
              name, function, least, RILL_SPELL(actual));
}

// `rill_round_limit` is lowered to ask for an interruption, so passing it does not yet mean that
// the ceiling is reached.
void rill_halt_results(RillAt at) {
    rill_help("raise the ceiling with `max_iter:` in the frontmatter, or with `--max-iter`");
    rill_halt(at, RILL_R010, "more results than the iteration ceiling of %" PRId64, rill_ceiling());
}

void rill_stage_count_result(RillCursor *stage) {
    if (stage->rounds++ < rill_round_limit) return;
    rill_poll(stage->at);
    rill_require_results(stage->at, stage->rounds);
}

RillValue rill_chunks_of(RillAt at, RillValue closure, RillArgs args) {
    return rill_elements(at, rill_invoke(at, closure, rill_unset(), args), 0);
}

// `col::index_by` and `col::unique_by`, which keep one element for each key.
#include "flow/body.h"
#include "flow/stage.h"

#include <rill/groups.h>

RillValue rill_fn_col_index_by(RillAt at, RillArgs args) {
    RillOperatorBody key = rill_body_of(at, "col::index_by", args.items[1]);
    RillGroups *groups = rill_groups();
    RillCursor *cursor = rill_cursor_open(at, args.items[0]);
    for (RillValue element; rill_is_set(element = rill_pull(cursor));) {
        rill_poll(at);
        *rill_group(at, groups, rill_apply(at, key, element, rill_unset())) = element;
    }
    rill_cursor_close(cursor);
    return rill_groups_finish(groups);
}

typedef struct {
    RillCursor cursor;
    RillOperatorBody key;
    RillSeen *seen;
} UniqueBy;

static RillValue next_with_new_key(RillCursor *self) {
    UniqueBy *stage = (UniqueBy *)self;
    for (RillValue element; rill_is_set(element = rill_pull(self->input));) {
        RillValue key = rill_apply(self->at, stage->key, element, rill_unset());
        if (rill_is_set(rill_if_unseen(self->at, stage->seen, key))) return element;
    }
    return rill_unset();
}

RillValue rill_fn_col_unique_by(RillAt at, RillArgs args) {
    RillOperatorBody key = rill_body_of(at, "col::unique_by", args.items[1]);
    RillCursor *input = rill_cursor_of(at, args.items[0], 0);
    UniqueBy *stage = rill_stage_new(at, sizeof *stage, next_with_new_key, input);
    stage->key = key;
    stage->seen = rill_seen(input->origin == RILL_FROM_LIVE_STREAM);
    return rill_stage_result(&stage->cursor, args.hints);
}

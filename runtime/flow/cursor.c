#include "flow/cursor.h"

#include "async/stream.h"
#include "core/record.h"
#include "core/text.h"
#include "flow/iterator.h"
#include "flow/rank.h"
#include "flow/stage.h"

// Lists, strings and dicts. No ceiling counts their elements, and counting is where a timeout is
// noticed. So these readers poll instead, and a timeout ends any operator that pulls from one.

typedef struct {
    RillCursor cursor;
    RillValue items;
    size_t position;
    const uint32_t *order; // A dict's slots, or NULL for the order in which they were written.
} Reader;

static RillValue next_item(RillCursor *self) {
    Reader *reader = (Reader *)self;
    rill_poll(self->at);
    if (reader->position == rill_length(reader->items)) return rill_unset();
    return rill_item(reader->items, reader->position++);
}

static RillValue next_character(RillCursor *self) {
    Reader *reader = (Reader *)self;
    rill_poll(self->at);
    if (reader->position == rill_length(reader->items)) return rill_unset();
    const char *start = reader->items.text + reader->position;
    size_t width = rill_utf8_width(*start);
    RILL_ASSERT(!rill_utf8_continues(*start));
    RILL_ASSERT(width == 1 || !(reader->items.head & RILL_ASCII));
    reader->position += width;
    return rill_string_view(start, width, width == 1);
}

static RillValue next_entry(RillCursor *self) {
    Reader *reader = (Reader *)self;
    rill_poll(self->at);
    if (reader->position == rill_dict_count(reader->items)) return rill_unset();
    size_t position = reader->position++;
    return rill_entry(reader->items, reader->order ? reader->order[position] : position);
}

static RillCursor *open_reader(RillAt at, RillValue items, RillValue (*next)(RillCursor *),
                               const uint32_t *order) {
    Reader *reader = rill_stage_new(at, sizeof(Reader), next, NULL);
    reader->cursor.inert = true;
    reader->items = items;
    reader->order = order;
    return &reader->cursor;
}

// Streams

typedef struct {
    RillCursor cursor;
    RillStream *stream;
} StreamReader;

static RillValue next_chunk(RillCursor *self) {
    RillValue chunk = rill_stream_pull(self->at, ((StreamReader *)self)->stream);
    if (!rill_is_set(chunk)) return rill_cursor_end(self);
    rill_cursor_count(self);
    return chunk;
}

static void dispose_stream(RillCursor *self) {
    rill_stream_dispose(((StreamReader *)self)->stream);
}

static bool locate_chunk(void *self, RillProvenance *provenance) {
    return rill_stream_locate(((StreamReader *)self)->stream, provenance);
}

static RillCursor *open_stream(RillAt at, RillValue stream) {
    StreamReader *reader = rill_stage_new(at, sizeof(StreamReader), next_chunk, NULL);
    reader->cursor.origin = rill_stream_is_live(stream) ? RILL_FROM_LIVE_STREAM : RILL_FROM_STREAM;
    reader->cursor.release = dispose_stream;
    reader->cursor.locate = locate_chunk;
    reader->stream = rill_stream_claim(at, stream);
    return &reader->cursor;
}

RillStream *rill_cursor_stream(const RillCursor *source) {
    return source->next == next_chunk ? ((const StreamReader *)source)->stream : NULL;
}

// Any cursor

RillCursor *rill_cursor_of(RillAt at, RillValue items, uint32_t hints) {
    if (rill_is_deferred(items)) return (RillCursor *)items.object;
    switch (rill_kind(items)) {
    case RILL_LIST: return open_reader(at, items, next_item, NULL);
    case RILL_STRING: return open_reader(at, items, next_character, NULL);
    case RILL_ORDERED: return open_reader(at, items, next_entry, NULL);
    case RILL_DICT:
        return open_reader(at, items, next_entry,
                           hints & RILL_HINT_KEYWORD ? NULL
                                                     : rill_rank_keys(at, items.dict->shape));
    case RILL_ITERATOR: return rill_iterator_cursor(at, items);
    case RILL_STREAM: return open_stream(at, items);
    case RILL_INVALID: rill_fail_invalid(at, items);
    default:
        rill_halt(at, rill_kind(items) == RILL_VECTOR ? RILL_R003 : RILL_R002,
                  "expected a list, string, dict, iterator or stream to go through, got %s",
                  rill_type_name(items));
    }
}

bool rill_cursor_locate(void *cursor, RillProvenance *provenance) {
    for (RillCursor *each = cursor; each; each = each->input)
        if (each->locate) return each->locate(each, provenance);
    return false;
}

// Pulls for a task with a stack of its own, such as a job of a `fan` that waits. A halt there
// cannot see the consumer's witness, which says where an element came from, so this enters one too.
RillValue rill_pull_source(RillAt at, void *cursor) {
    (void)at;
    RillWitness witness;
    rill_witness_enter(&witness, rill_cursor_locate, NULL, cursor);
    RillValue element = rill_pull(cursor);
    rill_witness_leave(&witness);
    return element;
}

static RillValue next_after_end(RillCursor *self) {
    (void)self;
    return rill_unset();
}

// Ends the cursor and every stage that feeds it. Stopping one a second time does nothing.
void rill_cursor_stop(RillCursor *cursor) {
    for (; cursor; cursor = cursor->input) {
        void (*release)(RillCursor *) = cursor->release;
        cursor->next = next_after_end;
        cursor->release = NULL;
        if (release) release(cursor);
    }
}

RillValue rill_cursor_end(RillCursor *cursor) {
    rill_cursor_stop(cursor);
    return rill_unset();
}

static void stop_on_halt(void *cursor) { rill_cursor_stop(cursor); }

RillCursor *rill_cursor_guard(RillCursor *cursor) {
    rill_witness_enter(&cursor->guard, rill_cursor_locate, stop_on_halt, cursor);
    return cursor;
}

RillCursor *rill_cursor_open_hinted(RillAt at, RillValue items, uint32_t hints) {
    return rill_cursor_guard(rill_cursor_of(at, items, hints));
}

RillCursor *rill_cursor_open(RillAt at, RillValue items) {
    return rill_cursor_open_hinted(at, items, 0);
}

RillValue rill_cursor_next(RillCursor *cursor) { return rill_pull(cursor); }

void rill_cursor_close(RillCursor *cursor) {
    rill_witness_leave(&cursor->guard);
    rill_cursor_stop(cursor);
}

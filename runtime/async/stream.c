#include "async/stream.h"

#include "async/source.h"
#include "async/timeout.h"
#include "core/interrupt.h"
#include "core/stream_protocol.h"
#include "core/text.h"
#include "lang/types.h"

// What a value of the kind RILL_STREAM points to.
typedef struct {
    const RillStreamProtocol *protocol;
    RillStream *stream;
    RillValue chunk; // Unset in the first step, which comes before any chunk, and in the last.
    bool done;
} Step;

typedef struct Backlog {
    RillValue chunk;
    STAILQ_ENTRY(Backlog) later;
} Backlog;

struct RillStream {
    Step first;
    const Step *head; // The one step that may still advance; NULL once a consumer has taken over.
    RillChunkSource *source;
    RillLocate locate; // NULL unless the chunks are the records of a file.
    RillValue type;
    RillValue resolution; // Unset until the source has run to its end.
    RillValue held;       // The chunk of the step that was claimed.

    // Chunks that `$stream()` drew while a consumer had yet to get them.
    STAILQ_HEAD(, Backlog) backlog;

    bool consumed;       // A consumer is at work.
    bool drawing;        // A task is inside the source.
    bool doomed;         // It was disposed of meanwhile.
    bool is_exposed;     // See `rill_stream_expose_reader`.
    bool may_mix;        // Its chunks may differ in kind.
    RillKind chunk_kind; // That of the first chunk.
    RillEvent drawn;
    uint64_t contacts; // `rill_outside_contacts` when it was made.
};

static const RillStreamProtocol protocol;

static const Step *step_of(RillValue stream) { return stream.object; }
static RillValue value_of(const Step *step) { return (RillValue){RILL_STREAM, {.object = step}}; }

static RillValue new_stream(RillAt at, const RillStreamClass *stream_class, void *state, bool live,
                            RillValue type) {
    rill_require_main_thread(at);
    RillStream *stream = rill_alloc(sizeof *stream);
    stream->first = (Step){.protocol = &protocol, .stream = stream};
    stream->head = &stream->first;
    stream->source = rill_source_open(stream_class, state, live, stream);
    stream->type = type;
    STAILQ_INIT(&stream->backlog);
    stream->may_mix = live;
    rill_outside_contacts += live;
    stream->contacts = rill_outside_contacts;
    return value_of(&stream->first);
}

RillValue rill_stream(RillAt at, const RillStreamClass *stream_class, void *state) {
    return new_stream(at, stream_class, state, true, rill_unset());
}

RillValue rill_stream_of_script(RillAt at, const RillStreamClass *stream_class, void *state,
                                RillValue type) {
    return new_stream(at, stream_class, state, false, type);
}

RillValue rill_stream_of_records(RillAt at, const RillStreamClass *stream_class, void *state,
                                 RillLocate locate) {
    RillValue stream = rill_stream(at, stream_class, state);
    step_of(stream)->stream->locate = locate;
    return stream;
}

// While a source is at work, a halt is its own and names its own place. With a backlog, the source
// is ahead of the consumer.
bool rill_stream_locate(void *stream, RillProvenance *provenance) {
    const RillStream *self = stream;
    if (!self->locate || self->drawing || self->source->closed) return false;
    return STAILQ_EMPTY(&self->backlog) && self->locate(self->source->state, provenance);
}

void rill_stream_expose_reader(RillValue stream) { step_of(stream)->stream->is_exposed = true; }

void *rill_stream_reader(const RillStream *stream) {
    return stream->is_exposed ? stream->source->state : NULL;
}

bool rill_stream_is_idle(const RillStream *stream) {
    for (const RillTimeout *each = rill_current_task->timeout; each; each = each->outer)
        if (each->idle) return false;
    return !stream->drawing && !rill_is_set(stream->held) && STAILQ_EMPTY(&stream->backlog);
}

// Drawing from the source

static void stop_drawing(RillStream *stream) {
    stream->drawing = false;
    if (stream->drawn.waiter) rill_notify(&stream->drawn);
    if (stream->doomed) rill_source_close(stream->source);
}

static void abort_drawing(void *data) {
    RillStream *stream = data;
    stream->doomed = true;
    stop_drawing(stream);
}

static void reach_end(RillAt at, RillStream *stream) {
    const RillChunkSource *source = stream->source;
    RillValue (*resolve)(RillAt, void *) = source->stream_class->resolve;
    stream->resolution = resolve ? resolve(at, source->state) : rill_nothing();
    stream->doomed = true;
}

static void await_turn(RillAt at, RillStream *stream) {
    while (stream->drawing) rill_park(at, &stream->drawn);
}

static RillValue draw(RillAt at, RillStream *stream) {
    const RillChunkSource *source = stream->source;
    if (source->closed) return rill_unset();
    rill_outside_contacts += source->live;

    RillCleanup cleanup;
    rill_defer(&cleanup, abort_drawing, stream);
    stream->drawing = true;
    RillValue chunk = source->stream_class->next(at, source->state);
    if (!rill_is_set(chunk)) reach_end(at, stream);
    rill_undefer(&cleanup);
    stop_drawing(stream);
    rill_note_chunk();
    return chunk;
}

static RillValue next_chunk(RillAt at, RillStream *stream) {
    await_turn(at, stream);
    const Backlog *kept = STAILQ_FIRST(&stream->backlog);
    if (!kept) return draw(at, stream);
    STAILQ_REMOVE_HEAD(&stream->backlog, later);
    return kept->chunk;
}

static void keep_for_later(RillStream *stream, RillValue chunk) {
    Backlog *kept = rill_alloc(sizeof *kept);
    kept->chunk = chunk;
    STAILQ_INSERT_TAIL(&stream->backlog, kept, later);
}

// Consumers

static _Noreturn void fail_consumed(RillAt at) {
    rill_help("a stream can be read once; keep its chunks with `-> seq({ $ }) => $chunks`");
    rill_halt_fatal(at, RILL_R002, "this stream has already been consumed");
}

RillStream *rill_stream_claim(RillAt at, RillValue stream) {
    rill_require_main_thread(at);
    const Step *step = step_of(stream);
    if (step->done) return step->stream;
    if (step->stream->head != step) fail_consumed(at);
    step->stream->head = NULL;
    step->stream->held = step->chunk;
    step->stream->consumed = true;
    return step->stream;
}

void rill_stream_allow_mixed(RillValue stream) { step_of(stream)->stream->may_mix = true; }

static void check_kind(RillAt at, RillStream *stream, RillValue chunk) {
    if (stream->chunk_kind == RILL_UNSET) stream->chunk_kind = rill_kind(chunk);
    if (stream->chunk_kind == rill_kind(chunk)) return;
    rill_halt(at, RILL_TYPE_MISMATCH, "a stream's chunks must share a type: expected %s, got %s",
              rill_kind_name(stream->chunk_kind), rill_type_name(chunk));
}

RillValue rill_stream_pull(RillAt at, RillStream *stream) {
    RillValue chunk = stream->held;
    if (rill_is_set(chunk)) {
        stream->held = rill_unset();
    } else {
        chunk = next_chunk(at, stream);
    }
    if (!stream->may_mix && rill_is_set(chunk)) check_kind(at, stream, chunk);
    return chunk;
}

void rill_stream_dispose(RillStream *stream) {
    stream->consumed = false;
    // A stream closure that has only computed holds nothing but memory. It is left to the
    // collector, because the script may yet ask for its resolution.
    if (!stream->source->live && stream->contacts == rill_outside_contacts) return;
    stream->doomed = true;
    if (!stream->drawing) rill_source_close(stream->source);
}

RillValue rill_stream_resolve(RillAt at, RillValue value) {
    rill_require_main_thread(at);
    RillStream *stream = step_of(value)->stream;
    if (stream->head == &stream->first) stream->head = NULL;
    for (await_turn(at, stream); !stream->source->closed; await_turn(at, stream)) {
        rill_poll(at);
        RillValue chunk = draw(at, stream);
        bool wanted = stream->consumed || stream->head;
        if (wanted && rill_is_set(chunk)) keep_for_later(stream, chunk);
    }
    if (rill_is_set(stream->resolution)) return stream->resolution;
    rill_halt(at, RILL_DISPOSED, "this stream has no resolution: it was stopped before its end");
}

// Members

RillValue rill_stream_step(RillAt at, RillValue value) {
    rill_require_main_thread(at);
    RillStream *stream = step_of(value)->stream;
    if (stream->head != step_of(value)) fail_consumed(at);
    stream->head = NULL;
    stream->consumed = true;
    RillValue chunk = next_chunk(at, stream);

    Step *step = rill_alloc(sizeof *step);
    *step = (Step){&protocol, stream, chunk, !rill_is_set(chunk)};
    if (!step->done) stream->head = step;
    return value_of(step);
}

static RillValue call_next(const RillCall *call) {
    return rill_stream_step(call->at, call->self->captures[0]);
}

RillValue rill_stream_field(RillValue stream, RillValue name) {
    static const RillFunction next = {.entry = call_next, .capture_count = 1};
    if (rill_string_is(name, "done")) return rill_bool(step_of(stream)->done);
    if (rill_string_is(name, "value")) return step_of(stream)->chunk;
    if (rill_string_is(name, "next")) return rill_closure(&next, RILL_ARGS(stream));
    return rill_unset();
}

bool rill_stream_is_live(RillValue stream) { return step_of(stream)->stream->source->live; }

// Only the stream itself has a declared type; its later steps are plain streams.
static bool is_first(const Step *step) { return step == &step->stream->first; }

static RillValue declared_type(RillValue stream) {
    return is_first(step_of(stream)) ? step_of(stream)->stream->type : rill_unset();
}

static const RillStreamClass *class_of(RillValue stream) {
    static const RillStreamClass plain;
    return is_first(step_of(stream)) ? step_of(stream)->stream->source->stream_class : &plain;
}

static const RillStreamProtocol protocol = {rill_stream_resolve, rill_stream_field, declared_type,
                                            class_of};

// Limits

typedef struct {
    RillStream *input;
    int64_t left;
} Limit;

static void dispose_limit(void *state) { rill_stream_dispose(((Limit *)state)->input); }

static RillValue next_within_limit(RillAt at, void *state) {
    Limit *limit = state;
    if (limit->left <= 0) return rill_unset();
    RillValue chunk = rill_stream_pull(at, limit->input);
    if (--limit->left == 0) dispose_limit(limit);
    return chunk;
}

static RillValue resolve_limit(RillAt at, void *state) {
    (void)at;
    return ((Limit *)state)->input->resolution;
}

static bool locate_within_limit(void *state, RillProvenance *provenance) {
    return rill_stream_locate(((Limit *)state)->input, provenance);
}

RillValue rill_stream_limit(RillAt at, RillValue stream, int64_t count) {
    static const RillStreamClass limited = {
        .next = next_within_limit, .dispose = dispose_limit, .resolve = resolve_limit};
    Limit *limit = rill_alloc(sizeof *limit);
    *limit = (Limit){rill_stream_claim(at, stream), count};
    RillValue first =
        new_stream(at, &limited, limit, limit->input->source->live, limit->input->type);
    step_of(first)->stream->locate = locate_within_limit;
    return first;
}

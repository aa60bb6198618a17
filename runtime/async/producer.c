// Stream closures: a body that runs as a task, and hands over each chunk that it yields.
//
// The body and its consumer pass the turn straight to each other, so a pull is no wait and lets no
// third task run. The optimiser relies on that when it writes the two as one loop. Only a `yield`
// from some other task, such as a body of a `fan` that waits, takes its place in line.
#include "async/stream.h"
#include "async/timeout.h"
#include "core/closure.h"
#include "core/heap.h"
#include "core/interrupt.h"
#include "lang/types.h"

// One `yield`. There can be several at a time, from the bodies of a `fan`.
typedef struct Offer {
    RillValue chunk;
    RillEvent resumed;
    bool is_direct; // Whether the body's own task made it.
    STAILQ_ENTRY(Offer) later;
} Offer;

typedef struct RillProducer {
    RillTask task;
    RillAt at;
    RillValue thunk;
    RillValue chunk_type, resolution_type; // Unset where any value will do.
    STAILQ_HEAD(, Offer) offers;
    Offer *taken; // Its `yield` returns when the next chunk is wanted.
    RillEvent changed;
    RillValue resolution;
    RillUnwind escaped; // Its kind is 0 unless the body failed.
    bool disposed;
} Producer;

static void check_type(RillAt at, const char *what, RillValue v, RillValue type) {
    if (!rill_is_set(type) || rill_type_matches(v, type)) return;
    rill_halt(at, RILL_TYPE_MISMATCH, "this stream's %s must be %s, got %s", what,
              rill_c_string(at, rill_type_text(type)), rill_type_name(v));
}

static void run(RillTask *task) {
    Producer *producer = (Producer *)task;
    RillValue result = rill_catch(producer->at, RILL_SIGNAL_RETURN, producer->thunk);
    check_type(producer->at, "resolution", result, producer->resolution_type);
    producer->resolution = result;
}

static void end(RillTask *task, const RillUnwind *escaped) {
    Producer *producer = (Producer *)task;
    if (escaped) producer->escaped = *escaped;
    rill_hand_over(&producer->changed);
}

static void wake(const Offer *offer, RillEvent *event) {
    (offer->is_direct ? rill_hand_over : rill_notify)(event);
}

void rill_yield(RillAt at, RillValue chunk) {
    rill_require_main_thread(at);
    Producer *producer = rill_current_task->producer;
    if (!producer) rill_halt_fatal(at, RILL_R002, "`yield` ran outside any stream's body");
    check_type(at, "chunks", chunk, producer->chunk_type);
    if (producer->disposed) return;

    Offer *offer = rill_new(sizeof *offer);
    offer->chunk = chunk;
    offer->is_direct = rill_current_task == &producer->task;
    STAILQ_INSERT_TAIL(&producer->offers, offer, later);
    wake(offer, &producer->changed);
    rill_note_chunk();
    rill_park(at, &offer->resumed);
    rill_note_chunk();
}

// Takes the oldest offer, if there is one, and lets the `yield` before it return.
static Offer *take_offer(Producer *producer) {
    if (producer->taken) wake(producer->taken, &producer->taken->resumed);
    producer->taken = STAILQ_FIRST(&producer->offers);
    if (producer->taken) STAILQ_REMOVE_HEAD(&producer->offers, later);
    return producer->taken;
}

static RillValue next(RillAt at, void *state) {
    Producer *producer = state;
    if (producer->task.state == RILL_TASK_UNSTARTED) rill_task_start(at, &producer->task);
    while (!take_offer(producer) && producer->task.state != RILL_TASK_ENDED) {
        rill_park(at, &producer->changed);
    }
    if (producer->taken) return producer->taken->chunk;
    if (producer->escaped.kind) rill_throw(producer->escaped);
    return rill_unset();
}

static void dispose(void *state) {
    Producer *producer = state;
    producer->disposed = true;
    rill_task_cancel(&producer->task);
    // Any `yield` that still waits is in a `pass<async: true>` body, which outlives the stream.
    while (take_offer(producer)) continue;
}

static RillValue resolve(RillAt at, void *state) {
    (void)at;
    return ((Producer *)state)->resolution;
}

RillValue rill_stream_of_body(RillAt at, RillValue thunk, RillValue type) {
    static const RillStreamClass body_class = {
        .next = next, .dispose = dispose, .resolve = resolve};
    Producer *producer = rill_alloc(sizeof *producer);
    producer->task = (RillTask){.run = run, .end = end, .producer = producer};
    producer->at = (RillAt){at.site, NULL};
    producer->thunk = thunk;
    producer->chunk_type = rill_type_chunk(type);
    producer->resolution_type = rill_type_resolution(type);
    STAILQ_INIT(&producer->offers);
    RillValue stream = rill_stream_of_script(at, &body_class, producer, type);
    if (rill_stacks_are_scarce()) return stream; // Its first pull starts it.

    // As in the reference, the call itself runs the body up to its first `yield` or wait.
    RillCleanup cleanup;
    rill_defer(&cleanup, dispose, producer);
    rill_task_start(at, &producer->task);
    rill_undefer(&cleanup);
    return stream;
}

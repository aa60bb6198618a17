#include "async/source.h"

#include "core/program.h"

#include <gc/gc.h>

// A stream that the script has dropped may still hold a stack or a file descriptor. The collector
// does not know that those are scarce, so a collection is forced after this many streams have been
// opened. A large heap takes longer to collect, so it gets one more stream for each 256 KB.
enum { FEWEST_BETWEEN_SWEEPS = 128, HEAP_BYTES_PER_STREAM = 256 << 10 };

typedef LIST_HEAD(, RillChunkSource) Sources;

static Sources open_sources;
static size_t open_count, sweep_at = FEWEST_BETWEEN_SWEEPS;

void rill_source_close(RillChunkSource *source) {
    if (source->closed) return;
    source->closed = true;
    LIST_REMOVE(source, others);
    source->others.le_next = NULL;
    source->others.le_prev = NULL;
    open_count--;
    GC_unregister_disappearing_link((void **)&source->hidden_owner);
    if (source->stream_class->dispose) source->stream_class->dispose(source->state);
    source->state = NULL;
}

// Closing one source may close others, so the chosen ones first move to a list of their own.
static void close_where(bool (*is_chosen)(const RillChunkSource *source)) {
    Sources chosen = {0};
    for (RillChunkSource *each = LIST_FIRST(&open_sources), *next; each; each = next) {
        next = LIST_NEXT(each, others);
        if (!is_chosen(each)) continue;
        LIST_REMOVE(each, others);
        LIST_INSERT_HEAD(&chosen, each, others);
    }
    while (!LIST_EMPTY(&chosen)) rill_source_close(LIST_FIRST(&chosen));
}

// The collector zeroes `hidden_owner` once the script can no longer reach the stream.
static bool is_abandoned(const RillChunkSource *source) { return source->hidden_owner == 0; }
static bool is_live(const RillChunkSource *source) { return source->live; }

static void close_at_exit(void) { close_where(is_live); }

static void sweep(void) {
    GC_gcollect();
    close_where(is_abandoned);
    sweep_at = 2 * open_count + FEWEST_BETWEEN_SWEEPS + GC_get_heap_size() / HEAP_BYTES_PER_STREAM;
}

RillChunkSource *rill_source_open(const RillStreamClass *stream_class, void *state, bool live,
                                  void *owner) {
    static RillHook hook = {.run = close_at_exit};
    rill_add_hook(RILL_BEFORE_EXIT, &hook);
    if (open_count >= sweep_at) sweep();

    RillChunkSource *source = rill_alloc(sizeof *source);
    *source = (RillChunkSource){.stream_class = stream_class,
                                .state = state,
                                .live = live,
                                .hidden_owner = GC_HIDE_POINTER(owner)};
    GC_general_register_disappearing_link((void **)&source->hidden_owner, owner);
    LIST_INSERT_HEAD(&open_sources, source, others);
    open_count++;
    return source;
}

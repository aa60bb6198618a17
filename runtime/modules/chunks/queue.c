#include "modules/chunks/queue.h"

#include "core/heap.h"
#include "core/interrupt.h"
#include "flow/worker.h"
#include "modules/chunks/cutter.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

// A chunk's size follows the time that fronts take. So a slow body is shared out even over a small
// file, its results still come steadily, and little work is lost when a loop ends early.
enum {
    FIRST_SIZE = 1 << 7,
    LEAST_SIZE = 1 << 5,
    MOST_SIZE = 1 << 17, // With its marks and notes, a chunk fits in a core's own cache.
    QUICK_NS = 1000 * 1000,
    SLOW_NS = 8 * QUICK_NS,
    WORTH_THREADS_NS = 400 * 1000 // Work done, from which on there is likely to be more.
};

typedef struct {
    RillFileChunk chunk;
    atomic_bool is_done; // No thread is working on it.
} Slot;

// Chunks are numbered from 0. Those from `popped` up to `cut` are in the slots, in a ring.
struct RillChunkQueue {
    RillJob job;
    const RillScanPlan *plan;
    Slot **slots;
    size_t slot_count;
    atomic_size_t cut, popped;
    atomic_size_t size;
    atomic_bool allows_legacy;

    // Of the main thread.
    RillDesk desk;
    int64_t work_ns;
    bool has_workers;

    pthread_mutex_t lock; // Over all below.
    pthread_cond_t may_cut;
    atomic_int sleepers;
    RillCutter cutter;
    // No whole record has arrived. Only the main thread tries again, so that it cannot be left
    // waiting for a descriptor that a worker has just emptied.
    bool is_starved;
    bool is_stopped;
};

ptrdiff_t rill_forced_chunk_size(void) {
    static ptrdiff_t size = -2;
    if (size == -2) {
        const char *setting = getenv("RILL_CHUNK_SIZE");
        size = setting && *setting ? strtol(setting, NULL, 10) : -1;
        size = size < 0 ? -1 : size < MOST_SIZE ? size : MOST_SIZE;
    }
    return size;
}

// On any thread

// The lock is held for about as long as one read, which is less than it takes to wake a thread.
static void lock(RillChunkQueue *queue) {
    enum { TRIES = 100 };
    for (int i = 0; i < TRIES; i++) {
        if (pthread_mutex_trylock(&queue->lock) == 0) return;
        sched_yield();
    }
    pthread_mutex_lock(&queue->lock);
}

static bool has_room(const RillChunkQueue *queue) {
    return queue->cut - queue->popped < queue->slot_count;
}

// Under the lock. NULL if there is no room or no input.
static Slot *cut_next(RillChunkQueue *queue) {
    if (!has_room(queue) || queue->is_starved || queue->is_stopped) return NULL;
    Slot *slot = queue->slots[queue->cut % queue->slot_count];
    queue->is_starved = !rill_cut_chunk(&queue->cutter, &slot->chunk, queue->size);
    if (queue->is_starved) return NULL;
    slot->chunk.may_be_legacy = queue->allows_legacy;
    slot->chunk.is_accepted = false;
    slot->is_done = false;
    queue->cut++;
    return slot;
}

// Gives the time that it took.
static int64_t work_on(RillChunkQueue *queue, Slot *slot, RillDesk *desk) {
    int64_t start = rill_now_ns();
    rill_run_front(&slot->chunk, desk);
    int64_t time = rill_now_ns() - start;
    slot->is_done = true;

    size_t size = queue->size;
    if (rill_forced_chunk_size() > 0) return time;
    if (time < QUICK_NS && size < MOST_SIZE) queue->size = 2 * size;
    if (time > SLOW_NS && size > LEAST_SIZE) queue->size = size / 2;
    return time;
}

// On a worker

// NULL once the queue is stopped.
static Slot *await_work(RillChunkQueue *queue) {
    enum { TRIES = 200 };
    for (int i = 0; i < TRIES && !has_room(queue); i++) sched_yield();
    lock(queue);
    Slot *slot = NULL;
    while (!queue->is_stopped && !(slot = cut_next(queue))) {
        // The main thread makes room without the lock, and then looks for sleepers.
        queue->sleepers++;
        if (!has_room(queue) || queue->is_starved) pthread_cond_wait(&queue->may_cut, &queue->lock);
        queue->sleepers--;
    }
    pthread_mutex_unlock(&queue->lock);
    return slot;
}

static void serve(RillJob *job) {
    RillChunkQueue *queue = (RillChunkQueue *)job;
    RillDesk desk = {0};
    for (Slot *slot; (slot = await_work(queue));) work_on(queue, slot, &desk);
    free(desk.marks);
}

// On the main thread

static Slot *new_slot(const RillScanPlan *plan) {
    Slot *slot = rill_alloc(sizeof *slot);
    slot->chunk.plan = plan;
    return slot;
}

// Until there are workers, one slot is enough.
RillChunkQueue *rill_queue_start(const RillScanPlan *plan, int fd, RillValue begun,
                                 size_t lines_before) {
    RillChunkQueue *queue = rill_alloc(sizeof *queue);
    queue->job.run = serve;
    queue->plan = plan;
    queue->slots = rill_alloc(sizeof(Slot *));
    queue->slots[queue->slot_count++] = new_slot(plan);
    queue->size = rill_forced_chunk_size() > 0 ? rill_forced_chunk_size() : FIRST_SIZE;
    pthread_mutex_init(&queue->lock, NULL);
    pthread_cond_init(&queue->may_cut, NULL);
    return rill_cutter_start(&queue->cutter, fd, begun, lines_before) ? queue : NULL;
}

// The ring is empty, so its size may change. A thread needs a slot to work in, and one for what it
// has finished while an older chunk is still under way.
static void call_workers(RillChunkQueue *queue) {
    size_t count = 2 * (size_t)rill_thread_count() + 2;
    Slot **slots = rill_alloc(count * sizeof *slots);
    for (size_t i = 0; i < count; i++) slots[i] = i ? new_slot(queue->plan) : queue->slots[0];
    queue->slots = slots;
    queue->slot_count = count;
    queue->has_workers = true;
    rill_job_start(&queue->job);
}

static bool wants_workers(const RillChunkQueue *queue) {
    if (queue->has_workers || queue->cut > queue->popped || queue->cutter.has_ended) return false;
    return (queue->work_ns >= WORTH_THREADS_NS || rill_forced_chunk_size() > 0) &&
           rill_workers_idle();
}

static Slot *try_to_cut(RillChunkQueue *queue) {
    lock(queue);
    queue->is_starved = false;
    Slot *slot = cut_next(queue);
    if (slot && queue->sleepers > 0) pthread_cond_broadcast(&queue->may_cut);
    pthread_mutex_unlock(&queue->lock);
    return slot;
}

RillFileChunk *rill_queue_front(RillChunkQueue *queue, bool wants_notes) {
    if (wants_workers(queue)) call_workers(queue);
    Slot *oldest = queue->slots[queue->popped % queue->slot_count];
    for (int64_t waits = 0; queue->cut == queue->popped || !oldest->is_done;) {
        Slot *slot = has_room(queue) ? try_to_cut(queue) : NULL;
        if (slot && slot == oldest && !wants_notes)
            slot->is_done = true;
        else if (slot)
            queue->work_ns += work_on(queue, slot, &queue->desk);
        else if (queue->cut == queue->popped)
            return NULL;
        else
            rill_wait_for_worker(queue->plan->at, waits++);
    }
    return &oldest->chunk;
}

void rill_queue_pop(RillChunkQueue *queue) {
    RILL_ASSERT(queue->popped < queue->cut);
    queue->popped++;
    if (queue->sleepers == 0) return;
    lock(queue);
    queue->is_starved = false;
    pthread_cond_signal(&queue->may_cut);
    pthread_mutex_unlock(&queue->lock);
}

bool rill_queue_has_ended(const RillChunkQueue *queue) { return queue->cutter.has_ended; }

void rill_queue_allow_legacy(RillChunkQueue *queue) {
    if (!queue->allows_legacy) queue->allows_legacy = true;
}

void rill_queue_stop(RillChunkQueue *queue) {
    lock(queue);
    queue->is_stopped = true;
    pthread_cond_broadcast(&queue->may_cut);
    pthread_mutex_unlock(&queue->lock);
    rill_job_stop(&queue->job);
}

static const RillChunk *chunk_numbered(const RillChunkQueue *queue, size_t number) {
    return &queue->slots[number % queue->slot_count]->chunk.chunk;
}

RillValue rill_queue_unread(const RillChunkQueue *queue, size_t consumed) {
    const RillCutter *cutter = &queue->cutter;
    size_t length = cutter->end - cutter->start;
    for (size_t i = queue->popped; i < queue->cut; i++) length += chunk_numbered(queue, i)->length;
    char *bytes = rill_new_text(length), *next = bytes;
    for (size_t i = queue->popped; i < queue->cut; i++)
        next = mempcpy(next, chunk_numbered(queue, i)->text, chunk_numbered(queue, i)->length);
    memcpy(next, cutter->held + cutter->start, cutter->end - cutter->start);
    return rill_string_view(bytes + consumed, length - consumed, false);
}

void rill_queue_free(RillChunkQueue *queue) {
    rill_queue_stop(queue);
    for (size_t i = 0; i < queue->slot_count; i++) free(queue->slots[i]->chunk.chunk.text);
    free(queue->cutter.held);
    free(queue->desk.marks);
}

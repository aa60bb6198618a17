#include "flow/ahead.h"

#include "core/heap.h"
#include "core/unwind.h"
#include "flow/stage.h"
#include "flow/worker.h"

#include <stdatomic.h>

enum {
    WORTHWHILE_NS = 200 * 1000, // Less work than this does not repay waking a thread,
    CHEAP_BODY_NS = 50,         // nor does a body quicker than this repay handing it over.
    BLOCK_NS = 40 * 1000 * 1000,
    MOST_IN_BLOCK = 1 << 15,
    LEAST_FOR_A_THREAD = 32,
    CLAIMS_IN_BLOCK = 256
};

typedef enum { PENDING, COMPUTED, ABANDONED } Progress;

typedef struct {
    RillValue element, result;
    _Atomic Progress progress;
} Slot;

typedef struct {
    uint32_t start, end;
} Span;

// What the workers share with the main thread.
typedef struct {
    RillJob job;
    RillAt at;
    RillBody body;
    void *context;
    Slot *slots;
    uint32_t count, claim_size;
    _Alignas(uint64_t) _Atomic Span unclaimed;
} Block;

typedef struct {
    RillCursor cursor;
    RillBody body;
    void *context;
    RillForecast *forecast;
    int64_t since;        // When the elements being timed began.
    int64_t timed, quota; // How many of them have passed, and how many will.
    Block *block;
    size_t capacity;
    uint32_t position;
    uint32_t owned; // The slots below this are the main thread's.
} Ahead;

// Takes some slots from one end of those unclaimed; none if they are all taken.
static Span claim(Block *block, bool from_back) {
    Span before = block->unclaimed, after;
    do {
        uint32_t left = before.end - before.start;
        uint32_t size = left < block->claim_size ? left : block->claim_size;
        after = from_back ? (Span){before.start, before.end - size}
                          : (Span){before.start + size, before.end};
    } while (!atomic_compare_exchange_weak(&block->unclaimed, &before, after));
    return from_back ? (Span){after.end, before.end} : (Span){before.start, after.start};
}

// On a worker

typedef struct {
    const Block *block;
    Span left;
} Share;

static void publish(Slot *slot, Progress progress) {
    atomic_store_explicit(&slot->progress, progress, memory_order_release);
}

static void compute_share(void *data) {
    Share *share = data;
    const Block *block = share->block;
    for (; share->left.start < share->left.end && !rill_job_stopped(); share->left.start++) {
        Slot *slot = &block->slots[share->left.start];
        slot->result = block->body(block->at, block->context, slot->element);
        publish(slot, COMPUTED);
    }
}

static void work_on_block(RillJob *job) {
    Block *block = (Block *)job;
    while (!rill_job_stopped()) {
        Share share = {block, claim(block, true)};
        if (share.left.start == share.left.end) return;
        RillUnwind dropped;
        rill_try(RILL_UNWIND_ANY, compute_share, &share, &dropped);
        for (uint32_t i = share.left.start; i < share.left.end; i++)
            publish(&block->slots[i], ABANDONED);
    }
}

// On the main thread

static RillForecast await_worker(RillAt at, const Slot *slot) {
    for (int64_t waits = 0; slot->progress == PENDING; waits++) rill_wait_for_worker(at, waits);
    return (RillForecast){slot->progress == COMPUTED, slot->result};
}

static size_t block_size(const Ahead *ahead, int64_t body_ns) {
    int64_t size = BLOCK_NS / body_ns, least = LEAST_FOR_A_THREAD * rill_thread_count();
    if (size < least) size = least;
    if (size > MOST_IN_BLOCK) size = MOST_IN_BLOCK;

    // The element that passes the ceiling must halt in its turn.
    const RillCursor *input = ahead->cursor.input;
    int64_t allowed = rill_ceiling() - input->rounds;
    return input->origin == RILL_FROM_ITERATOR && allowed < size ? allowed : size;
}

static void read_block(Ahead *ahead, size_t size) {
    if (!ahead->block) ahead->block = rill_new(sizeof(Block));
    Block *block = ahead->block;
    if (size > ahead->capacity) {
        block->slots = rill_alloc(size * sizeof(Slot));
        ahead->capacity = size;
    }
    uint32_t count = 0;
    while (count < size) {
        RillValue element = rill_pull(ahead->cursor.input);
        if (!rill_is_set(element)) break;
        block->slots[count].element = element;
        atomic_init(&block->slots[count++].progress, PENDING);
    }
    block->count = count;
    ahead->position = ahead->owned = 0;
}

static void share_block(Ahead *ahead, int64_t body_ns) {
    Block *block = ahead->block;
    block->job.run = work_on_block;
    block->at = (RillAt){ahead->cursor.at.site, NULL};
    block->body = ahead->body;
    block->context = ahead->context;
    block->claim_size = block->count / CLAIMS_IN_BLOCK + 1;
    block->unclaimed = (Span){0, block->count};
    if (block->count < 2 || block->count * body_ns < WORTHWHILE_NS) return;
    ahead->owned = claim(block, false).end;
    rill_job_start(&block->job);
}

static RillValue next_timed(RillCursor *self);

static void stop_workers(RillCursor *self) {
    Block *block = ((Ahead *)self)->block;
    if (block) rill_job_stop(&block->job);
}

static RillValue next_in_block(RillCursor *self) {
    Ahead *ahead = (Ahead *)self;
    Block *block = ahead->block;
    if (ahead->position == block->count) {
        stop_workers(self);
        ahead->forecast->known = false;
        ahead->timed = ahead->quota = ahead->owned;
        self->next = next_timed;
        return next_timed(self);
    }
    if (ahead->position == ahead->owned) ahead->owned = claim(block, false).end;
    const Slot *slot = &block->slots[ahead->position];
    if (ahead->position++ >= ahead->owned) *ahead->forecast = await_worker(self->at, slot);
    return slot->element;
}

// Judges the elements timed so far. True if a block has been read.
static bool start_block(Ahead *ahead) {
    int64_t now = rill_now_ns(), elapsed = now - ahead->since, body_ns = elapsed / ahead->timed;
    ahead->quota *= 2;
    if (elapsed < WORTHWHILE_NS) return false;

    ahead->since = now;
    ahead->quota = ahead->timed;
    ahead->timed = 0;
    if (body_ns < CHEAP_BODY_NS || !rill_workers_idle()) return false;
    read_block(ahead, block_size(ahead, body_ns));
    share_block(ahead, body_ns);
    return ahead->block->count > 0;
}

static RillValue next_timed(RillCursor *self) {
    Ahead *ahead = (Ahead *)self;
    if (ahead->timed == ahead->quota && start_block(ahead)) {
        self->next = next_in_block;
        return next_in_block(self);
    }
    ahead->timed++;
    return rill_pull(self->input);
}

RillCursor *rill_run_ahead(RillCursor *input, RillBody body, void *context,
                           RillForecast *forecast) {
    if (!input->inert || !rill_workers_idle()) return input;
    Ahead *ahead = rill_stage_new(input->at, sizeof(Ahead), next_timed, input);
    ahead->cursor.release = stop_workers;
    ahead->body = body;
    ahead->context = context;
    ahead->forecast = forecast;
    ahead->since = rill_now_ns();
    ahead->quota = 1;
    return &ahead->cursor;
}

#include "flow/share.h"

#include "core/interrupt.h"
#include "core/unwind.h"
#include "flow/worker.h"

#include <stdatomic.h>

typedef struct {
    RillJob job;
    void (*work)(void *data, size_t piece);
    void *data;
    size_t count;
    atomic_size_t claimed, finished;
} Shared;

static bool do_a_piece(Shared *shared) {
    size_t piece = shared->claimed++;
    if (piece >= shared->count) return false;
    shared->work(shared->data, piece);
    shared->finished++;
    return true;
}

static void do_pieces(void *shared) {
    while (!rill_job_stopped() && do_a_piece(shared)) continue;
}

// A piece is cut short only when the job is stopped early, and then nobody wants the result.
static void help(RillJob *job) { rill_try(RILL_UNWIND_ANY, do_pieces, job, &(RillUnwind){0}); }

static void stop(void *job) { rill_job_stop(job); }

void rill_share_work(RillAt at, size_t count, void (*work)(void *data, size_t piece), void *data) {
    Shared shared = {.job.run = help, .work = work, .data = data, .count = count};
    if (count < 2 || !rill_workers_idle()) {
        while (do_a_piece(&shared)) continue;
        return;
    }
    RillCleanup cleanup;
    rill_defer(&cleanup, stop, &shared.job);
    rill_job_start(&shared.job);
    while (do_a_piece(&shared)) rill_poll(at);
    for (int64_t waits = 0; shared.finished < count; waits++) rill_wait_for_worker(at, waits);
    rill_undefer(&cleanup);
    rill_job_stop(&shared.job);
}

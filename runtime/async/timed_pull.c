// A pull cannot be given up halfway, so it runs as a task that the consumer need not wait for.
#include "async/clock.h"
#include "async/overlap.h"
#include "async/task.h"
#include "core/interrupt.h"

struct RillTimedPull {
    RillTask task; // Unstarted between pulls.
    RillAt at;
    RillPull pull;
    void *source;
    RillValue element;
    RillUnwind escaped; // Its kind is 0 unless the pull failed.
    RillEvent ended;
};

RillTimedPull *rill_timed_pull_open(RillPull pull, void *source) {
    RillTimedPull *timed = rill_alloc(sizeof *timed);
    timed->pull = pull;
    timed->source = source;
    return timed;
}

static void run(RillTask *task) {
    RillTimedPull *timed = (RillTimedPull *)task;
    timed->element = timed->pull(timed->at, timed->source);
}

static void end(RillTask *task, const RillUnwind *escaped) {
    RillTimedPull *timed = (RillTimedPull *)task;
    if (escaped) timed->escaped = *escaped;
    rill_notify(&timed->ended);
}

bool rill_timed_pull_next(RillAt at, RillTimedPull *timed, double milliseconds,
                          RillValue *element) {
    rill_require_main_thread(at);
    if (timed->task.state == RILL_TASK_UNSTARTED) {
        timed->at = at;
        rill_task_init_helper(&timed->task, run, end);
        rill_task_start(at, &timed->task);
    }
    if (timed->task.state != RILL_TASK_ENDED) {
        rill_park_until(at, &timed->ended, rill_clock_now() + milliseconds);
        if (timed->task.state != RILL_TASK_ENDED) return false;
    }
    if (timed->escaped.kind) rill_throw(timed->escaped);
    timed->task.state = RILL_TASK_UNSTARTED;
    *element = timed->element;
    return true;
}

void rill_timed_pull_close(RillTimedPull *timed) { rill_task_cancel(&timed->task); }

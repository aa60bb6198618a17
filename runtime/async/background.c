// The bodies of `pass<async: true>`, which run beside the script and are awaited at its end.
#include "async/timeout.h"
#include "core/closure.h"
#include "core/interrupt.h"
#include "core/program.h"
#include "core/report.h"

enum {
    EXIT_WAIT_SECONDS = 5,
    MOST_REPORTED = 10,
    // A script that never waits still gives its bodies a turn after so many.
    POSTS_BETWEEN_TURNS = 64
};

typedef struct Background {
    RillTask task;
    RillAt at;
    RillValue thunk;
    TAILQ_ENTRY(Background) others;
} Background;

static TAILQ_HEAD(, Background) running = TAILQ_HEAD_INITIALIZER(running);
static size_t running_count, posted_count, failure_count;
static RillEvent one_ended;
static RillValue failures[MOST_REPORTED];

static void run(RillTask *task) {
    Background *body = (Background *)task;
    rill_force(body->at, body->thunk);
}

static void forget(Background *body) {
    TAILQ_REMOVE(&running, body, others);
    body->others.tqe_next = NULL;
    body->others.tqe_prev = NULL;
    running_count--;
}

// A `break` or a `return` only ends the body.
static void end(RillTask *task, const RillUnwind *escaped) {
    forget((Background *)task);
    rill_notify(&one_ended);
    if (!escaped || !(escaped->kind & (RILL_UNWIND_HALT | RILL_UNWIND_FATAL))) return;
    if (failure_count < MOST_REPORTED) failures[failure_count] = escaped->value;
    failure_count++;
}

static void report_failures(void) {
    if (failure_count == 0) return;
    size_t count = failure_count;
    failure_count = 0;
    rill_mark_failed();
    for (size_t i = 0; i < count && i < MOST_REPORTED; i++) rill_report(rill_failure(failures[i]));
    if (count <= MOST_REPORTED) return;
    rill_warn((RillAt){rill_failure(failures[0])->site, NULL},
              "%zu more `pass<async: true>` bodies halted", count - MOST_REPORTED);
}

static void wait_for_all(void *unused) {
    (void)unused;
    while (running_count > 0) rill_park(TAILQ_FIRST(&running)->at, &one_ended);
}

static void abandon_all(void) {
    if (running_count == 0) return;
    rill_warn(TAILQ_FIRST(&running)->at, "gave up on %zu `pass<async: true>` %s after %d s",
              running_count, running_count == 1 ? "body" : "bodies", EXIT_WAIT_SECONDS);
    while (running_count > 0) {
        Background *body = TAILQ_FIRST(&running);
        forget(body);
        rill_task_cancel(&body->task);
    }
}

static void finish(void) {
    if (running_count > 0) rill_within(EXIT_WAIT_SECONDS * 1000, false, wait_for_all, NULL);
    abandon_all();
    report_failures();
}

void rill_pass_async(RillAt at, RillValue thunk) {
    static RillHook before_result = {.run = finish}, before_exit = {.run = report_failures};
    rill_require_main_thread(at);
    rill_add_hook(RILL_BEFORE_RESULT, &before_result);
    rill_add_hook(RILL_BEFORE_EXIT, &before_exit);

    if (++posted_count % POSTS_BETWEEN_TURNS == 0) rill_give_way(at);
    // Only other code is held back: bodies that all waited for each other would never end.
    while (running_count >= RILL_DEFAULT_CONCURRENCY && rill_current_task->run != run) {
        rill_park(at, &one_ended);
    }

    Background *body = rill_alloc(sizeof *body);
    body->task = (RillTask){.run = run, .end = end, .producer = rill_current_task->producer};
    body->at = (RillAt){at.site, NULL};
    body->thunk = thunk;
    rill_task_post(at, &body->task);
    TAILQ_INSERT_TAIL(&running, body, others);
    running_count++;
}

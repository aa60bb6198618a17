#include "async/task.h"

#include "async/clock.h"
#include "async/signals.h"
#include "core/interrupt.h"
#include "core/output.h"

#include <math.h>
#include <poll.h>

// Tasks that keep each other busy must not starve those that wait for input or a timer.
enum { TURNS_BETWEEN_POLLS = 512 };

static RillTask main_task = {.state = RILL_TASK_RUNNING};
static TAILQ_HEAD(, RillTask) ready = TAILQ_HEAD_INITIALIZER(ready);
static RillPoller poll_loop;
static unsigned turns;

RillTask *rill_current_task = &main_task;
uint64_t rill_outside_contacts;

void rill_set_poller(RillPoller poller) { poll_loop = poller; }

bool rill_has_ready_task(void) { return !TAILQ_EMPTY(&ready); }

bool rill_is_alone(void) {
    return !poll_loop && rill_stacks_in_use() == 0 && rill_timers_delay() == INFINITY;
}

// The queues

static void enqueue(RillTask *task) {
    RILL_ASSERT(task->state == RILL_TASK_UNSTARTED || task->state == RILL_TASK_RUNNING);
    task->state = RILL_TASK_READY;
    TAILQ_INSERT_TAIL(&ready, task, queue);
}

static void enqueue_first(RillTask *task) {
    RILL_ASSERT(task->state == RILL_TASK_RUNNING);
    task->state = RILL_TASK_READY;
    TAILQ_INSERT_HEAD(&ready, task, queue);
}

// Takes a task from wherever it waits. Its links are cleared so that they keep nothing alive.
static void withdraw(RillTask *task) {
    RILL_ASSERT(task->state != RILL_TASK_ENDED);
    if (task->state == RILL_TASK_READY) {
        TAILQ_REMOVE(&ready, task, queue);
        task->queue.tqe_next = NULL;
        task->queue.tqe_prev = NULL;
    } else if (task->state == RILL_TASK_PARKED) {
        RillTask **link = &task->event->waiter;
        while (*link != task) link = &(*link)->next_waiter;
        *link = task->next_waiter;
        task->next_waiter = NULL;
        task->event = NULL;
    }
    task->state = RILL_TASK_RUNNING;
}

void rill_notify(RillEvent *event) {
    event->happened = true;
    while (event->waiter) {
        RillTask *task = event->waiter;
        withdraw(task);
        enqueue(task);
    }
}

void rill_hand_over(RillEvent *event) {
    while (event->waiter) {
        RillTask *task = event->waiter;
        withdraw(task);
        enqueue_first(task);
    }
}

// Tells a task to unwind. Unless it is running, it is put first in line to do so.
static void pass_verdict(RillTask *task, RillVerdict verdict) {
    if (verdict > task->verdict) task->verdict = verdict;
    if (task->state == RILL_TASK_RUNNING) return;
    withdraw(task);
    enqueue_first(task);
}

void rill_task_time_out(RillTask *task) { pass_verdict(task, RILL_TIMED_OUT); }

// Choosing the next task

static void collect_events(void) {
    if (poll_loop) poll_loop(0);
    rill_timers_fire();
}

// No task is ready, so this waits for an event or a timer. If neither can ever come, the script is
// stuck, and is woken to halt.
static void block(void) {
    double delay = rill_timers_delay();
    if (delay > 0) rill_output_flush();
    if (rill_clock_skip()) delay = 0;

    if (!poll_loop || !poll_loop(delay)) {
        if (delay == INFINITY) pass_verdict(&main_task, RILL_STUCK);
        if (delay != INFINITY && delay > 0) poll(NULL, 0, rill_poll_timeout(delay));
    }
    rill_serve_signals();
    rill_timers_fire();
}

static RillTask *next_task(void) {
    if (++turns % TURNS_BETWEEN_POLLS == 0) collect_events();
    while (TAILQ_EMPTY(&ready)) block();
    RillTask *task = TAILQ_FIRST(&ready);
    withdraw(task);
    return task;
}

// Switching

static void switch_to(RillTask *next) {
    RillTask *self = rill_current_task;
    RILL_ASSERT(next->state == RILL_TASK_RUNNING);
    if (next == self) return;
    rill_current_task = next;
    rill_coroutine_switch(&self->coroutine, &next->coroutine);
}

// Called whenever a task resumes. Throws if it was cancelled, timed out or found stuck meanwhile.
static void obey_verdict(RillAt at) {
    RillTask *self = rill_current_task;
    RillVerdict verdict = self->verdict;
    if (verdict == RILL_CARRY_ON) return;
    if (verdict == RILL_CANCELLED) {
        rill_throw((RillUnwind){.kind = RILL_UNWIND_CANCEL, .target = self});
    }
    self->verdict = RILL_CARRY_ON;
    if (verdict == RILL_TIMED_OUT) rill_throw((RillUnwind){.kind = RILL_UNWIND_CANCEL});
    rill_help("check for a stream that waits for its own chunks or resolution");
    rill_halt_fatal(at, RILL_R002, "this wait can never end: everything else is waiting too");
}

static void run_task(void *task) {
    obey_verdict(RILL_NOWHERE);
    ((RillTask *)task)->run(task);
}

// The first function on a new task's stack. It never returns: it ends by switching to the task that
// cancelled this one, or else to the next that is ready.
static void task_main(void) {
    RillTask *self = rill_current_task;
    rill_coroutine_arrive(&self->coroutine);
    RillUnwind escaped;
    bool returned = rill_try(RILL_UNWIND_ANY, run_task, self, &escaped);
    self->state = RILL_TASK_ENDED;
    if (self->verdict != RILL_CANCELLED) self->end(self, returned ? NULL : &escaped);

    rill_current_task = self->canceller ? self->canceller : next_task();
    rill_coroutine_leave(&self->coroutine, &rill_current_task->coroutine);
}

void rill_task_post(RillAt at, RillTask *task) {
    RILL_ASSERT(task->state == RILL_TASK_UNSTARTED);
    if (!main_task.coroutine.stack.high) rill_coroutine_adopt(&main_task.coroutine);
    rill_coroutine_init(at, &task->coroutine, task_main);
    enqueue(task);
}

void rill_task_start(RillAt at, RillTask *task) {
    rill_task_post(at, task);
    withdraw(task);
    enqueue_first(rill_current_task);
    switch_to(task);
    obey_verdict(at);
}

void rill_task_cancel(RillTask *task) {
    if (task->state == RILL_TASK_UNSTARTED || task->state == RILL_TASK_ENDED) return;
    task->verdict = RILL_CANCELLED;
    // The caller itself, or a task in the middle of a cancellation, unwinds at its next wait.
    if (task->state == RILL_TASK_RUNNING) return;
    withdraw(task);
    task->canceller = rill_current_task;
    switch_to(task);
}

// Waiting

void rill_park(RillAt at, RillEvent *event) {
    rill_require_main_thread(at);
    obey_verdict(at);
    RillTask *self = rill_current_task;
    self->state = RILL_TASK_PARKED;
    self->event = event;
    self->next_waiter = event->waiter;
    event->waiter = self;
    switch_to(next_task());
    obey_verdict(at);
}

void rill_wait(RillAt at, RillEvent *event) {
    rill_outside_contacts++;
    while (!event->happened) rill_park(at, event);
    event->happened = false;
}

typedef struct {
    RillTimer timer;
    RillEvent *event;
    bool rang;
} Wakeup;

static void ring(RillTimer *timer) {
    Wakeup *wakeup = (Wakeup *)timer;
    wakeup->rang = true;
    rill_notify(wakeup->event);
}

static void stop_timer(void *timer) { rill_timer_stop(timer); }

bool rill_park_until(RillAt at, RillEvent *event, double deadline) {
    rill_require_main_thread(at);
    Wakeup wakeup = {.event = event};
    if (deadline != INFINITY) rill_timer_start(&wakeup.timer, deadline, ring);
    RillCleanup cleanup;
    rill_defer(&cleanup, stop_timer, &wakeup.timer);
    rill_park(at, event);
    rill_undefer(&cleanup);
    rill_timer_stop(&wakeup.timer);
    return !wakeup.rang;
}

void rill_sleep(RillAt at, double milliseconds) {
    rill_outside_contacts++;
    rill_park_until(at, &(RillEvent){0}, rill_clock_now() + (milliseconds > 0 ? milliseconds : 0));
}

void rill_give_way(RillAt at) {
    collect_events();
    enqueue(rill_current_task);
    switch_to(next_task());
    obey_verdict(at);
}

void rill_serve_timers(RillAt at) {
    rill_timers_fire();
    obey_verdict(at);
    if (!TAILQ_EMPTY(&ready) && TAILQ_FIRST(&ready)->verdict != RILL_CARRY_ON) rill_give_way(at);
}

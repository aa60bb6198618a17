// task.h: the scheduler, which runs the script and its waiting bodies in turn on the main thread.
//
// A task runs until it waits or ends, or until another task's timeout expires. There is no
// scheduler's stack: when no task is ready, the one that last ran flushes the output and blocks.
// Any function that takes a RillAt may let others run, and unwinds if the caller was meanwhile
// cancelled or timed out. Nothing here links libuv; `rill_loop` plugs it in.
#ifndef RILL_ASYNC_TASK_H
#define RILL_ASYNC_TASK_H

#include "async/coroutine.h"

typedef enum {
    RILL_TASK_UNSTARTED,
    RILL_TASK_READY,
    RILL_TASK_RUNNING,
    RILL_TASK_PARKED,
    RILL_TASK_ENDED
} RillTaskState;

// Why a task unwinds when it next runs. A later reason overrides an earlier one.
typedef enum { RILL_CARRY_ON, RILL_STUCK, RILL_TIMED_OUT, RILL_CANCELLED } RillVerdict;

// The start of an object from `rill_alloc`. Its owner sets the first four fields.
typedef struct RillTask RillTask;
struct RillTask {
    void (*run)(RillTask *task);
    // Called after `run`, unless the task was cancelled, with what unwound out of it or NULL.
    // Must neither wait nor halt.
    void (*end)(RillTask *task, const RillUnwind *escaped);
    struct RillProducer *producer; // The stream that a `yield` reaches; or NULL.
    struct RillTimeout *timeout;   // The innermost one that the task runs under; or NULL.

    RillTaskState state;
    RillVerdict verdict;
    RillCoroutine coroutine;
    TAILQ_ENTRY(RillTask) queue;
    RillEvent *event; // What it is parked on.
    RillTask *next_waiter, *canceller;
};

// How many bodies one operator keeps running, unless the script says otherwise.
enum { RILL_DEFAULT_CONCURRENCY = 10000 };

extern RillTask *rill_current_task;
// Counts the program's dealings with the world: waits, and uses of a module's stream.
extern uint64_t rill_outside_contacts;

// Sets up a task that does part of the caller's work, for the same stream and under its timeouts.
static inline void rill_task_init_helper(RillTask *task, void (*run)(RillTask *task),
                                         void (*end)(RillTask *task, const RillUnwind *escaped)) {
    *task = (RillTask){.run = run,
                       .end = end,
                       .producer = rill_current_task->producer,
                       .timeout = rill_current_task->timeout};
}

// Runs a new task until it first waits. The caller's cleanups must already cancel it.
void rill_task_start(RillAt at, RillTask *task);
// Queues a new task, and returns at once.
void rill_task_post(RillAt at, RillTask *task);
// Unwinds a task through its cleanups before it returns. Neither waits nor halts.
void rill_task_cancel(RillTask *task);
// Has a task throw a cancellation with no target, before any other task runs.
void rill_task_time_out(RillTask *task);

// Waits for the next `rill_notify` of the event, whether or not it has happened before. Many tasks
// may, and all are woken.
void rill_park(RillAt at, RillEvent *event);
// The same, but false if the clock reaches `deadline` first.
bool rill_park_until(RillAt at, RillEvent *event, double deadline);
// Wakes the tasks that are parked on the event, to run before any that are ready already.
void rill_hand_over(RillEvent *event);
// Gives a turn to every task that can run now.
void rill_give_way(RillAt at);
// Fires the timers that are due, and gives way only to a task that has timed out.
void rill_serve_timers(RillAt at);
bool rill_has_ready_task(void);
// Whether the caller may block the thread: there is no other task, no loop and no timer.
bool rill_is_alone(void);

// Serves a loop's events, waiting up to `delay` milliseconds for the first. False if it has nothing
// to wait for.
typedef bool (*RillPoller)(double delay);
void rill_set_poller(RillPoller poller);

#endif

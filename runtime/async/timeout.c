#include "async/timeout.h"

#include "async/signals.h"
#include "core/closure.h"
#include "core/interrupt.h"

#include <math.h>

static size_t open_count;
static double alarm_time = INFINITY;

static void on_alarm(RillAt at);

static void set_alarm(double time) {
    alarm_time = time;
    rill_has_deadline = time != INFINITY;
    rill_set_alarm(fmax(time - rill_clock_now(), 0), on_alarm);
}

// Any timer may be the next timeout, so the alarm follows them all.
static void follow_timers(void) {
    set_alarm(open_count > 0 ? rill_clock_now() + rill_timers_delay() : INFINITY);
}

static void on_alarm(RillAt at) {
    if (open_count == 0) return;
    rill_timers_fire();
    if (rill_clock_now() >= alarm_time) follow_timers();
    rill_serve_timers(at);
}

static void on_deadline(RillTimer *timer) {
    RillTimeout *timeout = (RillTimeout *)timer;
    double deadline = timeout->start + timeout->span;
    if (deadline > timer->deadline) {
        rill_timer_start(timer, deadline, on_deadline);
    } else {
        timeout->expired = true;
        rill_task_time_out(timeout->task);
    }
    follow_timers();
}

static RillTimeout *open_timeout(double milliseconds, bool idle) {
    RillTimeout *timeout = rill_alloc(sizeof *timeout);
    RillTask *task = rill_current_task;
    *timeout = (RillTimeout){.outer = task->timeout,
                             .task = task,
                             .span = milliseconds,
                             .start = rill_clock_now(),
                             .idle = idle};
    double deadline = timeout->start + timeout->span;
    rill_timer_start(&timeout->timer, deadline, on_deadline);
    if (deadline < alarm_time) set_alarm(deadline);
    open_count++;
    task->timeout = timeout;
    return timeout;
}

static void close_timeout(RillTimeout *timeout) {
    timeout->task->timeout = timeout->outer;
    rill_timer_stop(&timeout->timer);
    if (--open_count == 0 || timeout->timer.deadline <= alarm_time) follow_timers();
}

static bool is_outermost_expired(const RillTimeout *timeout) {
    for (RillTimeout *each = timeout->outer; each && each->task == timeout->task;
         each = each->outer) {
        if (each->expired) return false;
    }
    return timeout->expired;
}

bool rill_within(double milliseconds, bool idle, void (*body)(void *data), void *data) {
    RillTimeout *timeout = open_timeout(milliseconds, idle);
    RillUnwind caught;
    bool returned = rill_try(RILL_UNWIND_ANY, body, data, &caught);
    close_timeout(timeout);
    if (returned) return true;
    if (caught.kind == RILL_UNWIND_CANCEL && !caught.target && is_outermost_expired(timeout)) {
        return false;
    }
    rill_throw(caught);
}

typedef struct {
    RillAt at;
    RillValue thunk, result;
} Body;

static void run_body(void *data) {
    Body *body = data;
    body->result = rill_force(body->at, body->thunk);
}

RillValue rill_timeout(RillAt at, RillValue thunk, RillValue duration, bool idle) {
    rill_require_main_thread(at);
    if (rill_kind(duration) != RILL_DURATION) {
        rill_help("write it as in `duration(...dict[ms: 500])`");
        rill_halt(at, RILL_INVALID_INPUT, "a timeout must be a duration, got %s",
                  rill_type_name(duration));
    }
    double span = rill_clock_span(duration);
    Body body = {.at = at, .thunk = thunk};
    if (rill_within(span, idle, run_body, &body)) return body.result;
    if (idle) rill_halt(at, RILL_R083, "timed out: no chunk came for %.15g ms", span);
    rill_halt(at, RILL_R082, "timed out after %.15g ms", span);
}

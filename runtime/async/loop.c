// The program's libuv loop, started by its first user and turned by the scheduler.
#include "async/clock.h"
#include "async/signals.h"
#include "async/task.h"
#include "core/heap.h"
#include "core/interrupt.h"

#include <fcntl.h>
#include <math.h>
#include <stdlib.h>
#include <unistd.h>
#include <uv.h>

static uv_loop_t loop;
// Neither keeps the loop alive. They end its wait, for the scheduler's timers and for a signal.
static uv_timer_t deadline;
static uv_async_t signalled;

static void on_deadline(uv_timer_t *timer) { uv_stop(timer->loop); }

static void wake(void) { uv_async_send(&signalled); }

static void run_loop(void *mode) { uv_run(&loop, *(uv_run_mode *)mode); }

static bool turn(double delay) {
    if (!uv_loop_alive(&loop)) return false;
    if (delay == 0) {
        rill_call_library(run_loop, &(uv_run_mode){UV_RUN_NOWAIT});
        return true;
    }
    uv_update_time(&loop);
    if (delay != INFINITY) uv_timer_start(&deadline, on_deadline, rill_poll_timeout(delay), 0);
    rill_call_library(run_loop, &(uv_run_mode){UV_RUN_ONCE});
    uv_timer_stop(&deadline);
    return true;
}

// UV_RUN_ONCE may run a timer's or a pending callback and then still block for something else.
static void before_blocking(uv_prepare_t *handle) {
    if (rill_has_ready_task()) uv_stop(handle->loop);
}

// libuv aborts in two cases that a program in a tight place can meet: when its table of watchers
// cannot grow, and when it gets no pipe for signals. Both are forestalled, and become errors.

static void run_out_of_memory(void *unused) {
    (void)unused;
    rill_out_of_memory();
}

static void *reallocate(void *old, size_t size) {
    void *memory = realloc(old, size);
    if (!memory) rill_call_library(run_out_of_memory, NULL); // Ends the program, with no jump.
    return memory;
}

static int check_descriptors(void) {
    enum { BEFORE_FAILURE_IS_SAFE = 3 }; // The epoll instance, and the two ends of that pipe.
    int fds[BEFORE_FAILURE_IS_SAFE], count = 0;
    while (count < BEFORE_FAILURE_IS_SAFE && (fds[count] = open("/", O_PATH | O_CLOEXEC)) >= 0)
        count++;
    int error = count < BEFORE_FAILURE_IS_SAFE ? UV_EMFILE : 0;
    while (count > 0) close(fds[--count]);
    return error;
}

static void start(void) {
    static uv_prepare_t prepare;
    uv_replace_allocator(malloc, reallocate, calloc, free);
    int error = check_descriptors();
    if (!error) error = uv_loop_init(&loop);
    if (!error) error = uv_async_init(&loop, &signalled, NULL);
    if (error) {
        rill_halt_fatal(RILL_NOWHERE, RILL_UNAVAILABLE, "cannot start the event loop: %s",
                        uv_strerror(error));
    }
    uv_timer_init(&loop, &deadline);
    uv_prepare_init(&loop, &prepare);
    uv_prepare_start(&prepare, before_blocking);
    uv_unref((uv_handle_t *)&signalled);
    uv_unref((uv_handle_t *)&deadline);
    uv_unref((uv_handle_t *)&prepare);
    rill_on_signal(wake);
    rill_set_poller(turn);
}

uv_loop_t *rill_loop(void) {
    rill_require_main_thread(RILL_NOWHERE);
    if (!deadline.loop) start();
    // The loop's idea of the time, which new timers count from, is stale after a computation.
    uv_update_time(&loop);
    return &loop;
}

#include "async/readable.h"

#include "async/signals.h"
#include "async/task.h"
#include "core/output.h"

#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/epoll.h>
#include <unistd.h>
#include <uv.h>

// libuv makes any descriptor that it watches non-blocking, which every process that shares stdin
// would see. So it watches an epoll instance, which watches the descriptor.
typedef struct {
    uv_poll_t poll;
    int epoll;
    RillEvent ready;
} Watch;

// An end or an error counts as ready: the read or the write reports it.
static bool is_ready(struct pollfd wanted, int timeout) {
    int count = poll(&wanted, 1, timeout);
    return count > 0 || (count < 0 && errno != EINTR);
}

static void on_ready(uv_poll_t *poll, int status, int events) {
    (void)status, (void)events;
    uv_poll_stop(poll);
    rill_notify(&((Watch *)poll)->ready);
}

static void free_watch(uv_handle_t *watch) { free(watch); }

static void close_watch(void *data) {
    Watch *watch = data;
    uv_close((uv_handle_t *)&watch->poll, free_watch);
    close(watch->epoll);
}

static Watch *open_watch(RillAt at, struct pollfd wanted) {
    uv_loop_t *loop = rill_loop();
    Watch *watch = calloc(1, sizeof *watch);
    int epoll = epoll_create1(EPOLL_CLOEXEC);
    struct epoll_event event = {.events = wanted.events == POLLIN ? EPOLLIN : EPOLLOUT};
    if (watch && epoll >= 0 && epoll_ctl(epoll, EPOLL_CTL_ADD, wanted.fd, &event) == 0 &&
        uv_poll_init(loop, &watch->poll, epoll) == 0) {
        watch->epoll = epoll;
        uv_poll_start(&watch->poll, UV_READABLE, on_ready);
        return watch;
    }
    int error = errno;
    free(watch);
    if (epoll >= 0) close(epoll);
    rill_halt(at, RILL_UNAVAILABLE, "cannot wait for a pipe or a device: %s", strerror(error));
}

static void wait_on_loop(RillAt at, struct pollfd wanted) {
    Watch *watch = open_watch(at, wanted);
    RillCleanup cleanup;
    rill_defer(&cleanup, close_watch, watch);
    rill_wait(at, &watch->ready);
    rill_undefer(&cleanup);
    close_watch(watch);
}

static void wait_alone(struct pollfd wanted) {
    rill_output_flush();
    do {
        rill_serve_signals();
    } while (!is_ready(wanted, -1));
}

static void wait_for(RillAt at, struct pollfd wanted) {
    rill_serve_signals();
    if (rill_is_alone()) {
        if (!is_ready(wanted, 0)) wait_alone(wanted);
        return;
    }
    // A file is always readable, and its reader would otherwise keep the others from running.
    rill_give_way(at);
    while (!is_ready(wanted, 0)) wait_on_loop(at, wanted);
}

void rill_wait_readable(RillAt at, int fd) {
    wait_for(at, (struct pollfd){.fd = fd, .events = POLLIN});
}

void rill_wait_writable(RillAt at, int fd) {
    wait_for(at, (struct pollfd){.fd = fd, .events = POLLOUT});
}

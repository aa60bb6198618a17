#include "modules/exec/child.h"

#include "async/task.h"
#include "core/interrupt.h"
#include "core/output.h"
#include "core/program.h"
#include "core/text.h"
#include "modules/exec/spawn.h"
#include "modules/paths.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

enum { GRACE_MS = 1000, EXIT_POLL_MS = 2 };

// Also what keeps a child from the collector, which cannot see libuv's pointers.
static LIST_HEAD(, RillChild) children;
static uv_signal_t child_signal;
static size_t running;

static void release(RillChild *child) {
    if (--child->holds == 0) LIST_REMOVE(child, others);
}

static void on_closed(uv_handle_t *handle) { release(handle->data); }

// Output

// Gives the end that the child writes to, or -1 with errno set.
static int open_output(RillChild *child, RillChildOutput *output) {
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0) return -1;
    int error = uv_poll_init(rill_loop(), &output->poll, ends[0]); // Makes that end non-blocking.
    if (error) {
        close(ends[0]);
        close(ends[1]);
        errno = -error;
        return -1;
    }
    output->fd = ends[0];
    output->is_open = true;
    output->poll.data = child;
    child->holds++;
    return ends[1];
}

static void close_output(RillChildOutput *output) {
    if (!output->is_open) return;
    output->is_open = false;
    uv_close((uv_handle_t *)&output->poll, on_closed);
    close(output->fd);
}

static void on_readable(uv_poll_t *poll, int status, int events) {
    (void)status, (void)events; // The read reports any error.
    uv_poll_stop(poll);
    rill_notify(&((RillChild *)poll->data)->changed);
}

// False if there is nothing to read yet, in which case the loop watches for it.
static bool read_output(RillAt at, RillChildOutput *output) {
    if (!output->is_open) return false;
    size_t size;
    char *room = rill_decoder_room(&output->decoder, &size);
    ssize_t count = read(output->fd, room, size);
    if (count > 0) {
        rill_decoder_commit(&output->decoder, count);
    } else if (count == 0) {
        close_output(output);
        rill_decoder_end(&output->decoder);
    } else if (errno == EAGAIN) {
        if (!uv_is_active((uv_handle_t *)&output->poll))
            uv_poll_start(&output->poll, UV_READABLE, on_readable);
        return false;
    } else if (errno != EINTR) {
        rill_halt_on_file(at, "read the output of", output->decoder.name, errno);
    }
    return true;
}

void rill_child_read_on(RillAt at, RillChild *child) {
    rill_poll(at);
    bool read_out = read_output(at, &child->out), read_err = read_output(at, &child->err);
    if (read_out || read_err) {
        rill_give_way(at); // A child that prints without end must not starve other bodies.
    } else if (!rill_child_is_done(child)) {
        rill_wait(at, &child->changed);
    }
}

// Ending

static bool is_in_grace(const RillChild *child) {
    return uv_is_active((const uv_handle_t *)&child->grace);
}

static void end_grace(RillChild *child) {
    rill_family_forget(&child->family);
    uv_close((uv_handle_t *)&child->grace, on_closed);
}

static void on_grace_over(uv_timer_t *timer) {
    RillChild *child = timer->data;
    rill_family_signal(&child->family, SIGKILL);
    end_grace(child);
}

// A child stays a zombie until it is stopped. That keeps its number, which also names its process
// group, from going to a stranger whom stopping it would signal.
static void note_exit(RillChild *child) {
    siginfo_t info = {0};
    if (waitid(P_PID, child->pid, &info, WEXITED | WNOHANG | WNOWAIT) == 0 && !info.si_pid) return;
    child->exited = true;
    child->code = info.si_status + (info.si_pid && info.si_code != CLD_EXITED ? 128 : 0);
    rill_notify(&child->changed);
    if (--running == 0) uv_unref((uv_handle_t *)&child_signal);
}

static void follow(RillChild *child) {
    if (!child->exited) note_exit(child);
    if (!child->exited || !child->stopped) return;
    bool was_reaped = child->reaped;
    child->reaped = true;
    if (!was_reaped) waitpid(child->pid, NULL, WNOHANG);
    if (is_in_grace(child) && !rill_family_lingers(&child->family)) end_grace(child);
    if (!was_reaped) release(child);
}

static void for_each_child(void (*visit)(RillChild *child)) {
    for (RillChild *child = LIST_FIRST(&children), *next; child; child = next) {
        next = LIST_NEXT(child, others);
        visit(child);
    }
}

static void on_child_signal(uv_signal_t *handle, int signal_number) {
    (void)handle, (void)signal_number;
    for_each_child(follow);
}

static void stop(RillChild *child) {
    if (child->stopped) return;
    child->stopped = true;
    if (!rill_child_is_done(child)) {
        rill_family_signal(&child->family, SIGTERM);
        uv_timer_init(rill_loop(), &child->grace);
        uv_timer_start(&child->grace, on_grace_over, GRACE_MS, 0);
        child->grace.data = child;
        child->holds++;
    }
    close_output(&child->out);
    close_output(&child->err);
    follow(child);
}

void rill_child_stop(void *data) { stop(data); }

static bool any_is_in_grace(void) {
    for (const RillChild *child = LIST_FIRST(&children); child; child = LIST_NEXT(child, others))
        if (is_in_grace(child)) return true;
    return false;
}

static void kill_if_in_grace(RillChild *child) {
    if (is_in_grace(child)) on_grace_over(&child->grace);
}

// The program is ending, perhaps inside the loop, so this does without it.
static void stop_all(void) {
    for_each_child(stop);
    uint64_t deadline = uv_hrtime() + GRACE_MS * UINT64_C(1000000);
    while (any_is_in_grace() && uv_hrtime() < deadline) {
        poll(NULL, 0, EXIT_POLL_MS);
        for_each_child(follow);
    }
    for_each_child(kill_if_in_grace);
}

// Starting

static void watch_children(void) {
    static RillHook hook = {.run = stop_all};
    if (child_signal.loop) return;
    uv_signal_init(rill_loop(), &child_signal);
    uv_signal_start(&child_signal, on_child_signal, SIGCHLD);
    uv_unref((uv_handle_t *)&child_signal);
    rill_add_hook(RILL_BEFORE_EXIT, &hook);
}

// A file in memory, so that no amount of input can block, whether or not the child reads it.
static int open_input(RillValue input) {
    if (!rill_is_set(input)) return open("/dev/null", O_RDONLY | O_CLOEXEC);
    int fd = memfd_create("stdin", MFD_CLOEXEC);
    if (fd < 0) return -1;
    if (rill_write_all(fd, input.text, rill_length(input)) && lseek(fd, 0, SEEK_SET) == 0)
        return fd;
    close(fd);
    return -1;
}

// Gives the child the first `wanted` of its standard descriptors. Gives an errno value, or 0.
static int connect_and_spawn(RillChild *child, char *const *argv, RillValue input, int wanted) {
    int fds[3], count = 0;
    for (; count < wanted; count++) {
        RillChildOutput *output = count == STDOUT_FILENO ? &child->out : &child->err;
        fds[count] = count == STDIN_FILENO ? open_input(input) : open_output(child, output);
        if (fds[count] < 0) break;
    }
    int error = count < wanted ? errno : rill_spawn(&child->pid, argv, fds, count);
    while (count > 0) close(fds[--count]);
    return error;
}

static _Noreturn void fail_to_start(RillAt at, RillChild *child, const char *program, int error) {
    child->exited = child->stopped = child->reaped = true;
    close_output(&child->out);
    close_output(&child->err);
    release(child);
    if (strchr(program, ' ')) rill_help("there is no shell: give the arguments as a list");
    rill_halt_on_file(at, "run", program, error);
}

RillChild *rill_child_start(RillAt at, char *const *argv, RillValue input, bool shares_stderr) {
    watch_children();
    rill_output_flush(); // What the child does comes after what the script has printed.
    RillChild *child = rill_alloc(sizeof *child);
    child->out.decoder = rill_decoder(at, argv[0]);
    child->err.decoder = rill_decoder(at, argv[0]);
    child->holds = 1;
    LIST_INSERT_HEAD(&children, child, others);

    int error = connect_and_spawn(child, argv, input, shares_stderr ? 2 : 3);
    if (error) fail_to_start(at, child, argv[0], error);
    child->family.head = child->pid;
    running++;
    uv_ref((uv_handle_t *)&child_signal);
    return child;
}

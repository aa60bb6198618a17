// Children start through posix_spawn, not uv_spawn, whose fork would copy the page tables of every
// coroutine's stack and hand a script that has no `#!` line to the shell.
#include "modules/exec/child.h"

#include "core/output.h"
#include "core/program.h"
#include "core/text.h"
#include "modules/paths.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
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

// Output

static void on_closed(uv_handle_t *pipe) { release(pipe->data); }

static void close_output(RillChildOutput *output) {
    if (!output->child) return;
    output->child = NULL;
    uv_close((uv_handle_t *)&output->pipe, on_closed);
}

static void find_room(uv_handle_t *pipe, size_t suggested, uv_buf_t *room) {
    (void)suggested;
    room->base = rill_decoder_room(&((RillChildOutput *)pipe)->decoder, &room->len);
}

static void on_read(uv_stream_t *pipe, ssize_t count, const uv_buf_t *room) {
    (void)room;
    RillChildOutput *output = (RillChildOutput *)pipe;
    if (count == 0) return;
    rill_notify(&output->child->changed);
    if (output->child->paced) uv_read_stop(pipe);
    if (count > 0) {
        rill_decoder_commit(&output->decoder, count);
    } else {
        rill_decoder_end(&output->decoder);
        close_output(output);
    }
}

static void read_on(RillChildOutput *output) {
    if (output->child) uv_read_start((uv_stream_t *)&output->pipe, find_room, on_read);
}

void rill_child_read_on(RillChild *child) {
    read_on(&child->out);
    read_on(&child->err);
}

// Gives the end that the child writes to, or -1 with errno set.
static int open_output(RillAt at, RillChild *child, RillChildOutput *output, const char *name) {
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0) return -1;
    uv_pipe_init(rill_loop(), &output->pipe, false);
    uv_pipe_open(&output->pipe, ends[0]);
    output->pipe.data = output->child = child;
    output->decoder = rill_decoder(at, name);
    child->holds++;
    return ends[1];
}

// Ending

static void note_exit(RillChild *child, int status) {
    child->exited = true;
    child->code = WIFSIGNALED(status) ? 128 + WTERMSIG(status) : WEXITSTATUS(status);
    rill_timer_stop(&child->kill_timer);
    rill_notify(&child->changed);
    if (--running == 0) uv_unref((uv_handle_t *)&child_signal);
    release(child);
}

static bool is_running(const RillChild *child) { return child->pid > 0 && !child->exited; }

static void reap(void) {
    for (RillChild *child = LIST_FIRST(&children), *next; child; child = next) {
        next = LIST_NEXT(child, others);
        int status = 0;
        if (is_running(child) && waitpid(child->pid, &status, WNOHANG) != 0)
            note_exit(child, status);
    }
}

static void on_child_signal(uv_signal_t *handle, int signal_number) {
    (void)handle, (void)signal_number;
    reap();
}

static void kill_outright(RillTimer *timer) { kill(((RillChild *)timer)->pid, SIGKILL); }

void rill_child_stop(void *data) {
    RillChild *child = data;
    if (is_running(child) && !child->kill_timer.fire) {
        kill(child->pid, SIGTERM);
        rill_timer_start(&child->kill_timer, rill_clock_now() + GRACE_MS, kill_outright);
    }
    close_output(&child->out);
    close_output(&child->err);
}

static void stop_all(void) {
    RillChild *child;
    for (child = LIST_FIRST(&children); child; child = LIST_NEXT(child, others)) {
        rill_child_stop(child);
    }
    for (int waited = 0; running > 0 && waited < GRACE_MS; waited += EXIT_POLL_MS) {
        poll(NULL, 0, EXIT_POLL_MS);
        reap();
    }
    for (child = LIST_FIRST(&children); child; child = LIST_NEXT(child, others)) {
        if (is_running(child)) kill_outright(&child->kill_timer);
    }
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

// `fds` become the child's first `count` descriptors. Gives an errno value, or 0.
static int spawn(pid_t *pid, char *const *argv, const int *fds, int count) {
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    for (int i = 0; i < count; i++) posix_spawn_file_actions_adddup2(&actions, fds[i], i);

    sigset_t restored;
    sigemptyset(&restored);
    sigaddset(&restored, SIGPIPE);
    sigaddset(&restored, SIGXFSZ);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigdefault(&attributes, &restored);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGDEF);

    int error = posix_spawnp(pid, argv[0], &actions, &attributes, argv, environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    return error;
}

static int connect_and_spawn(RillAt at, RillChild *child, char *const *argv, RillValue input) {
    int fds[3], count = 0, wanted = child->paced ? 2 : 3;
    for (; count < wanted; count++) {
        RillChildOutput *output = count == STDOUT_FILENO ? &child->out : &child->err;
        fds[count] =
            count == STDIN_FILENO ? open_input(input) : open_output(at, child, output, argv[0]);
        if (fds[count] < 0) break;
    }
    int error = count < wanted ? errno : spawn(&child->pid, argv, fds, count);
    while (count > 0) close(fds[--count]);
    return error;
}

RillChild *rill_child_start(RillAt at, char *const *argv, RillValue input, bool paced) {
    watch_children();
    rill_output_flush(); // What the child does comes after what the script has printed.
    RillChild *child = rill_alloc(sizeof *child);
    child->paced = paced;
    child->holds = 1;
    LIST_INSERT_HEAD(&children, child, others);

    int error = connect_and_spawn(at, child, argv, input);
    if (error) {
        child->pid = 0;
        rill_child_stop(child);
        release(child);
        if (strchr(argv[0], ' ')) rill_help("there is no shell: give the arguments as a list");
        rill_halt_on_file(at, "run", argv[0], error);
    }
    running++;
    uv_ref((uv_handle_t *)&child_signal);
    return child;
}

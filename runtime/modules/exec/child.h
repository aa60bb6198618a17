// child.h: a child process, and reading what it prints.
//
// No shell is involved. libuv's callbacks only announce that a pipe is readable or that a child has
// exited; the task that owns the child reads and decodes, so a halt never starts in a callback. A
// child that is stopped gets SIGTERM and, a second later, SIGKILL, and so do the processes that it
// has started. None outlives the program.
#ifndef RILL_MODULES_EXEC_CHILD_H
#define RILL_MODULES_EXEC_CHILD_H

#include "modules/exec/family.h"
#include "modules/io/decode.h"

#include <sys/queue.h>
#include <uv.h>

typedef struct {
    uv_poll_t poll;
    int fd;
    bool is_open;
    RillDecoder decoder;
} RillChildOutput;

typedef struct RillChild {
    RillChildOutput out, err;
    RillEvent changed; // An output is readable, or the child has exited.
    bool exited;
    int code; // The exit status, or 128 plus the signal that it died of.

    pid_t pid;
    RillFamily family;
    uv_timer_t grace; // Runs from SIGTERM to SIGKILL.
    bool stopped, reaped;
    int holds; // One for the process, and one for each handle that libuv still knows.
    LIST_ENTRY(RillChild) others;
} RillChild;

// `argv` ends with NULL. The child's stdin is the string `input`, or empty if that is unset. Have
// `rill_child_stop` called in the end, even if the child has exited.
RillChild *rill_child_start(RillAt at, char *const *argv, RillValue input, bool shares_stderr);

// Whether the child has exited and all of its output has been read.
static inline bool rill_child_is_done(const RillChild *child) {
    return child->exited && !child->out.is_open && !child->err.is_open;
}

// Reads more output into the decoders, or else waits for a change. The child is held back while
// nobody asks.
void rill_child_read_on(RillAt at, RillChild *child);

// Closes a child's pipes, and ends it unless it is done. May be repeated; neither waits nor halts.
void rill_child_stop(void *data);

#endif

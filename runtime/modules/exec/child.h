// child.h: a child process whose output arrives through the loop.
//
// No shell is involved. A child is stopped with SIGTERM and, a second later, SIGKILL; none outlives
// the program.
#ifndef RILL_MODULES_EXEC_CHILD_H
#define RILL_MODULES_EXEC_CHILD_H

#include "async/clock.h"
#include "modules/io/decode.h"

#include <sys/queue.h>
#include <uv.h>

typedef struct RillChild RillChild;

typedef struct {
    uv_pipe_t pipe;
    RillChild *child; // NULL unless the pipe is open.
    RillDecoder decoder;
} RillChildOutput;

struct RillChild {
    RillTimer kill_timer;
    RillChildOutput out, err;
    RillEvent changed; // Output came or ended, or the child exited.
    pid_t pid;
    bool exited;
    int code; // The exit status, or 128 plus the signal that it died of.

    bool paced;
    int holds; // One for the process, and one for each pipe that libuv still knows.
    LIST_ENTRY(RillChild) others;
};

// `argv` ends with NULL. The child's stdin is the string `input`, or empty if that is unset. A
// `paced` child shares our stderr, and its output is read only as `rill_child_read_on` asks.
RillChild *rill_child_start(RillAt at, char *const *argv, RillValue input, bool paced);
void rill_child_read_on(RillChild *child);
// Closes a child's pipes and ends it. May be repeated; neither waits nor halts.
void rill_child_stop(void *data);

#endif

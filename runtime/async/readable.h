// readable.h: waiting until a file descriptor can be read, or written again.
//
// The descriptor may be a file, a pipe, a socket or a terminal, and its flags are never changed. A
// program with nothing else to run blocks in poll(2) and starts no loop.
#ifndef RILL_ASYNC_READABLE_H
#define RILL_ASYNC_READABLE_H

#include <rill/rill.h>

// Returns once one read(2) will not block; call it before each. If it has to wait, it flushes the
// output and lets other bodies run. Like `rill_wait`, it may unwind through the caller's cleanups.
// Open a path that may be a FIFO with O_NONBLOCK, so that the wait for its writer happens here.
void rill_wait_readable(RillAt at, int fd);
// The same for a non-blocking descriptor that has refused a write(2) with EAGAIN.
void rill_wait_writable(RillAt at, int fd);

#endif

// inflate.h: decompressing gzip and zstd input on a thread of its own.
//
// The thread reads the compressed bytes and writes the plain ones into a pipe. So the reader waits
// for them as it would for any pipe, and works on one piece while the next is being decompressed.
// The thread never touches the collector's memory, and no signal is delivered to it.
#ifndef RILL_MODULES_IO_INFLATE_H
#define RILL_MODULES_IO_INFLATE_H

#include "modules/io/signature.h"

typedef struct RillInflater RillInflater;

// Starts on `head`, the bytes that were already read from `fd`, and goes on with a duplicate of
// `fd`. Gives NULL, with errno set, if the system refuses.
RillInflater *rill_inflater_start(RillCompression compression, int fd, const char *head,
                                  size_t head_size);
// The pipe to read. Its end may be a failure: ask `rill_inflater_check`.
int rill_inflater_output(const RillInflater *inflater);
// Once the pipe has ended: halts, naming the file, unless all the data was whole and sound.
void rill_inflater_check(RillAt at, const RillInflater *inflater, const char *name);
// Closes the pipe, which ends the thread. Neither waits nor halts.
void rill_inflater_release(RillInflater *inflater);

#endif

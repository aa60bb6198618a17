// progress.h: a bar on the terminal while files take long to read.
//
// It is drawn from the reader's own loop, so it needs no thread and no timer, and it costs one test
// a buffer when standard error is no terminal. Its bytes are those of the files, before any
// decompression. A pipe has no length, and may be idle for hours, so it gets no bar.
#ifndef RILL_MODULES_IO_PROGRESS_H
#define RILL_MODULES_IO_PROGRESS_H

#include <rill/rill.h>

// Of one source. It starts zeroed.
typedef struct {
    double started, due; // In seconds; 0 until the first update.
    uint64_t finished;   // The bytes of the files that have been closed.
    uint64_t total;      // 0 until the bar is first drawn.
} RillProgress;

// Call on the main thread, for each piece that is read from `fd`. `later` lists the paths of the
// source that are still to be opened.
void rill_progress_update(RillProgress *progress, int fd, RillValue later);
// Call before `fd` is closed. Erases the bar.
void rill_progress_leave_file(RillProgress *progress, int fd);

#endif

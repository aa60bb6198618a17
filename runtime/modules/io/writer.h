// writer.h: writing a file, so that a failure leaves it as it was.
//
// A regular file is replaced by renaming a hidden draft, and keeps its owner and mode; a symbolic
// link stays, and its target is replaced. An append that fails is cut off again. A path that names
// the program's own standard output or error is written in order with the rest of that output.
// A FIFO or a device is written as it takes the bytes, and other bodies run while it does not.
// Nothing is buffered here. Failures are catchable halts.
#ifndef RILL_MODULES_IO_WRITER_H
#define RILL_MODULES_IO_WRITER_H

#include <rill/rill.h>

typedef struct RillWriter RillWriter;

typedef enum { RILL_REPLACE, RILL_APPEND } RillWriteMode;

// Checks the permission. `name` must outlive the writer. Have `rill_writer_abandon` called if
// anything unwinds before the commit is over; the end of the program calls it too.
RillWriter *rill_writer_open(RillAt at, const char *name, RillWriteMode mode);
void rill_writer_write(RillAt at, RillWriter *writer, const char *bytes, size_t length);
void rill_writer_commit(RillAt at, RillWriter *writer);
// Takes a writer, and undoes what was not committed. May be repeated; neither waits nor halts.
void rill_writer_abandon(void *data);

// Writes a whole regular file in one step, and gives 0 or an errno value. This one asks for no
// permission, and neither waits nor halts, so it also serves while the program ends.
int rill_write_file(const char *path, RillWriteMode mode, const char *bytes, size_t length);

#endif

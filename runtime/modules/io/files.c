// The functions of `io` that write a string to a file.
#include "async/gate.h"
#include "modules/io/writer.h"

#include <sys/stat.h>

static RillValue put(RillAt at, RillArgs args, RillWriteMode mode) {
    RillWriter *writer = rill_writer_open(at, rill_c_string(at, args.items[0]), mode);
    RillCleanup cleanup;
    rill_defer(&cleanup, rill_writer_abandon, writer);
    rill_writer_write(at, writer, args.items[1].text, rill_length(args.items[1]));
    rill_writer_commit(at, writer);
    rill_undefer(&cleanup);
    return args.items[0];
}

static RillValue append(RillAt at, RillArgs args) { return put(at, args, RILL_APPEND); }

// Other bodies run while a FIFO is full. They take turns to write, so that their texts do not mix.
static RillValue put_whole(RillAt at, RillArgs args, RillWriteMode mode) {
    static RillGate turn = RILL_GATE(turn, 1);
    struct stat file;
    bool is_fifo = stat(rill_c_string(at, args.items[0]), &file) == 0 && S_ISFIFO(file.st_mode);
    return is_fifo ? rill_through_gate(at, &turn, append, args) : put(at, args, mode);
}

RillValue rill_fn_io_write(RillAt at, RillArgs args) { return put_whole(at, args, RILL_REPLACE); }
RillValue rill_fn_io_append(RillAt at, RillArgs args) { return put_whole(at, args, RILL_APPEND); }

// `io::write_lines`: elements as the lines of a file, which is replaced whole or not at all.
#include "core/failure.h"
#include "core/text.h"
#include "flow/cursor.h"
#include "modules/io/deflate.h"

enum { BATCH_SIZE = 64 << 10 };

typedef struct {
    RillWriter *writer;
    RillDeflater *deflater; // NULL for a plain file.
    RillText batch;
} LineFile;

static bool ends_with(const char *name, const char *ending) {
    return strlen(name) >= strlen(ending) &&
           strcmp(name + strlen(name) - strlen(ending), ending) == 0;
}

static RillCompression compression_for(const char *name) {
    return ends_with(name, ".gz")    ? RILL_GZIP
           : ends_with(name, ".zst") ? RILL_ZSTD
                                     : RILL_UNCOMPRESSED;
}

static void write_batch(RillAt at, LineFile *file, bool is_last) {
    RillValue bytes = rill_text_view(&file->batch);
    if (file->deflater) {
        rill_deflater_write(at, file->deflater, file->writer, bytes.text, rill_length(bytes),
                            is_last);
    } else {
        rill_writer_write(at, file->writer, bytes.text, rill_length(bytes));
    }
    file->batch.length = 0;
}

static void close_file(void *data) {
    LineFile *file = data;
    if (file->deflater) rill_deflater_close(file->deflater);
    rill_writer_abandon(file->writer);
}

static int64_t write_elements(RillAt at, LineFile *file, RillValue items) {
    RillCursor *cursor = rill_cursor_open(at, items);
    int64_t count = 0;
    for (RillValue element; rill_is_set(element = rill_pull(cursor)); count++) {
        if (rill_kind(element) == RILL_NOTHING) rill_fail_nothing(at, "write");
        // A halt that `guard` caught is no data, and must not replace a good file.
        if (rill_kind(element) == RILL_INVALID && !rill_is_json_null(element))
            rill_fail_invalid(at, element);
        rill_text_add_string(&file->batch, rill_to_string(at, element));
        rill_text_add_char(&file->batch, '\n');
        if (file->batch.length >= BATCH_SIZE) write_batch(at, file, false);
    }
    rill_cursor_close(cursor);
    write_batch(at, file, true);
    return count;
}

// The path is the argument that is a string, so that the items can also be piped in.
RillValue rill_fn_io_write_lines(RillAt at, RillArgs args) {
    bool is_piped = rill_kind(args.items[0]) != RILL_STRING;
    RillValue path = args.items[is_piped], items = args.items[!is_piped];
    if (rill_kind(path) != RILL_STRING || rill_kind(items) == RILL_STRING) {
        if (rill_kind(items) == RILL_STRING) rill_help("to write one string, use `io::write`");
        rill_halt(at, RILL_INVALID_INPUT,
                  "`io::write_lines` needs a path and the items to write, got %s and %s",
                  rill_type_name(args.items[0]), rill_type_name(args.items[1]));
    }
    const char *name = rill_c_string(at, path);
    LineFile file = {.writer = rill_writer_open(at, name, RILL_REPLACE)};
    RillCleanup cleanup;
    rill_defer(&cleanup, close_file, &file);
    if (compression_for(name)) file.deflater = rill_deflater_open(compression_for(name));
    int64_t count = write_elements(at, &file, items);
    rill_writer_commit(at, file.writer);
    rill_undefer(&cleanup);
    close_file(&file);
    return rill_number((double)count);
}

// The functions of `io` that change files and list folders.
#include "async/gate.h"
#include "core/list.h"
#include "core/text.h"
#include "modules/file_names.h"
#include "modules/io/writer.h"
#include "modules/paths.h"
#include "modules/permissions.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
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

static int is_listed(const struct dirent *entry) {
    return strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0;
}

typedef struct {
    struct dirent **entries;
    int count;
} Listing;

static void free_listing(void *data) {
    Listing *listing = data;
    for (int i = 0; i < listing->count; i++) free(listing->entries[i]);
    free(listing->entries);
}

RillValue rill_fn_io_list(RillAt at, RillArgs args) {
    const char *name = rill_c_string(at, args.items[0]), *folder = rill_permit_read(at, name);
    Listing listing;
    listing.count = scandir(folder, &listing.entries, is_listed, alphasort);
    if (listing.count < 0) rill_halt_on_file(at, "list", name, errno);

    RillCleanup cleanup;
    rill_defer(&cleanup, free_listing, &listing);
    RillListBuilder names = {0};
    for (int i = 0; i < listing.count; i++)
        rill_list_push(&names, rill_file_name(at, folder, listing.entries[i]->d_name));
    rill_undefer(&cleanup);
    free_listing(&listing);
    return rill_list_finish(&names);
}

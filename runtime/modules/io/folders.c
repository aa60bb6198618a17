// The functions of `io` that look at files without reading them: `list`, `stat` and `walk`.
#include "core/list.h"
#include "core/record.h"
#include "lang/temporal.h"
#include "modules/file_names.h"
#include "modules/paths.h"
#include "modules/permissions.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <sys/stat.h>

// Listing

typedef struct {
    struct dirent **entries;
    int count;
} Listing;

static void free_listing(void *data) {
    Listing *listing = data;
    for (int i = 0; i < listing->count; i++) free(listing->entries[i]);
    free(listing->entries);
}

// The names in `folder`, which the script calls `shown`, in byte order.
static RillValue names_in(RillAt at, const char *folder, const char *shown) {
    Listing listing;
    listing.count = scandir(folder, &listing.entries, rill_is_listed, alphasort);
    if (listing.count < 0) rill_halt_on_file(at, "list", shown, errno);

    RillCleanup cleanup;
    rill_defer(&cleanup, free_listing, &listing);
    RillListBuilder names = {0};
    for (int i = 0; i < listing.count; i++)
        rill_list_push(&names, rill_file_name(at, folder, listing.entries[i]->d_name));
    rill_undefer(&cleanup);
    free_listing(&listing);
    return rill_list_finish(&names);
}

RillValue rill_fn_io_list(RillAt at, RillArgs args) {
    const char *name = rill_c_string(at, args.items[0]);
    return names_in(at, rill_permit_read(at, name), name);
}

// Describing

static RillValue describe(RillValue path, const struct stat *file) {
    static RillRecordType record = {.keys = {"path", "kind", "size", "modified"}};
    const char *kind = S_ISREG(file->st_mode)   ? "file"
                       : S_ISDIR(file->st_mode) ? "dir"
                       : S_ISLNK(file->st_mode) ? "link"
                                                : "other";
    int64_t ms = file->st_mtim.tv_nsec / 1000000;
    return rill_record_of(
        &record, RILL_ARGS(path, rill_static_string(kind), rill_number((double)file->st_size),
                           rill_datetime((double)file->st_mtim.tv_sec * 1000 + (double)ms)));
}

RillValue rill_fn_io_stat(RillAt at, RillArgs args) {
    const char *name = rill_c_string(at, args.items[0]);
    struct stat file;
    if (stat(rill_permit_read(at, name), &file) != 0) rill_halt_on_file(at, "examine", name, errno);
    return describe(args.items[0], &file);
}

// Walking. A folder's names are read whole, so no descriptor stays open however deep the tree is.

typedef struct Level {
    struct Level *outer;
    RillValue folder; // As the script spells it.
    RillValue names;  // Those still to come; unset until the folder is listed.
} Level;

typedef struct {
    Level *innermost;
} Walk;

static void enter(Walk *walk, RillValue folder) {
    Level *level = rill_alloc(sizeof *level);
    *level = (Level){walk->innermost, folder, rill_unset()};
    walk->innermost = level;
}

static RillValue take_path(Level *level) {
    RillText path = {0};
    rill_text_add_string(&path, level->folder);
    if (path.data[path.length - 1] != '/') rill_text_add_char(&path, '/');
    rill_text_add_string(&path, rill_item(level->names, 0));
    level->names = rill_sublist(level->names, 1, rill_length(level->names) - 1);
    return rill_text_finish(&path);
}

// Links are not followed, so the walk neither loops nor leaves the tree that was permitted.
static RillValue next_entry(RillAt at, void *state) {
    Walk *walk = state;
    for (Level *level; (level = walk->innermost);) {
        if (!rill_is_set(level->names)) {
            const char *shown = rill_c_string(at, level->folder);
            level->names = names_in(at, rill_permit_tree(at, shown), shown);
        }
        if (rill_length(level->names) == 0) {
            walk->innermost = level->outer;
            continue;
        }
        RillValue path = take_path(level);
        const char *shown = rill_c_string(at, path);
        struct stat file;
        if (lstat(rill_path_on_disk(shown), &file) != 0) {
            if (errno == ENOENT) continue; // It was removed after its folder was listed.
            rill_halt_on_file(at, "examine", shown, errno);
        }
        if (S_ISDIR(file.st_mode)) enter(walk, path);
        return describe(path, &file);
    }
    return rill_unset();
}

RillValue rill_fn_io_walk(RillAt at, RillArgs args) {
    static const RillStreamClass entries = {.next = next_entry, .chunk = RILL_IS(DICT)};
    const char *name = rill_c_string(at, args.items[0]);
    Walk *walk = rill_alloc(sizeof *walk);
    enter(walk, args.items[0]);
    // As with a source, a folder that is missing or forbidden halts at the call.
    walk->innermost->names = names_in(at, rill_permit_tree(at, name), name);
    return rill_stream(at, &entries, walk);
}

// fs_local.c: the package fs-local. Its functions halt, and the script gets an invalid value.
#include "core/failure.h"
#include "core/interrupt.h"
#include "core/record.h"
#include "core/unwind.h"
#include "lang/temporal.h"
#include "modules/io/writer.h"
#include "modules/paths.h"
#include "packages/fs_folders.h"

#include <ctype.h>
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

// Failures

// `error` is 0 or an errno value.
static void check(RillAt at, const char *verb, RillPlace place, int error) {
    if (!error) return;
    RillCode code = RILL_UNAVAILABLE;
    const char *kind = "io_error", *reason = strerror(error);
    if (error == ENOENT || error == ENOTDIR) {
        code = RILL_NOT_FOUND;
        kind = "not_found";
    } else if (error == EACCES || error == EPERM) {
        code = RILL_FORBIDDEN;
        kind = "permission_denied";
    } else if (error == EISDIR) {
        code = RILL_INVALID_INPUT;
        kind = "not_a_file";
    }
    RILL_FS_REFUSE(at, code, kind, "cannot %s `%s`: %c%s", verb, place.shown, tolower(reason[0]),
                   reason + 1);
}

static void check_size(RillAt at, RillPlace place, double size) {
    if (size <= place.folder->max_file_size) return;
    RILL_FS_REFUSE(at, RILL_INVALID_INPUT, "size_limit_exceeded",
                   "`%s` comes to %.0f bytes, over the `maxFileSize` of %.0f", place.shown, size,
                   place.folder->max_file_size);
}

// The size of the file there, 0 if there is none. A pipe or a device could hold the program up.
static double size_of_file(RillAt at, RillPlace place) {
    struct stat status;
    if (stat(place.path, &status) != 0) return 0;
    if (S_ISREG(status.st_mode)) return (double)status.st_size;
    RILL_FS_REFUSE(at, RILL_INVALID_INPUT, "not_a_file", "`%s` is not a plain file", place.shown);
}

// Contents

static RillValue read_bytes(RillAt at, RillPlace place) {
    check_size(at, place, size_of_file(at, place));
    RillValue bytes;
    check(at, "read", place, rill_read_bytes(place.path, &bytes));
    return bytes;
}

static RillValue write_bytes(RillAt at, RillPlace place, RillValue bytes, bool appends) {
    double kept = size_of_file(at, place), added = (double)rill_length(bytes);
    check_size(at, place, appends ? kept + added : added);
    RillWriteMode mode = appends ? RILL_APPEND : RILL_REPLACE;
    check(at, "write", place, rill_write_file(place.path, mode, bytes.text, rill_length(bytes)));
    return rill_to_string(at, rill_number(added));
}

static RillValue fs_read(RillAt at, void *folders, RillArgs args) {
    RillValue bytes = read_bytes(at, rill_find_place(at, folders, args.items[0], RILL_FS_READ));
    return rill_string(bytes.text, rill_length(bytes));
}

static RillValue fs_write(RillAt at, void *folders, RillArgs args) {
    RillPlace place = rill_find_place(at, folders, args.items[0], RILL_FS_WRITE);
    return write_bytes(at, place, args.items[1], false);
}

static RillValue fs_append(RillAt at, void *folders, RillArgs args) {
    RillPlace place = rill_find_place(at, folders, args.items[0], RILL_FS_WRITE);
    return write_bytes(at, place, args.items[1], true);
}

// Listings

static RillValue string_of(const char *text) { return rill_string(text, strlen(text)); }

static RillValue type_of(mode_t mode) {
    return S_ISDIR(mode) ? RILL_TEXT("directory") : RILL_TEXT("file");
}

// The paths of what a folder holds, in byte order; ends with NULL.
static const char **entries_of(RillAt at, RillPlace place) {
    struct dirent **entries;
    int count = scandir(place.path, &entries, rill_is_listed, alphasort);
    check(at, "list", place, count < 0 ? errno : 0);
    const char **paths = rill_alloc(rill_array_size(count + 1, sizeof *paths));
    for (int i = 0; i < count; i++) {
        size_t size = strlen(place.path) + strlen(entries[i]->d_name) + sizeof "/";
        char *path = rill_alloc_bytes(size);
        snprintf(path, size, "%s/%s", place.path, entries[i]->d_name);
        paths[i] = path;
        free(entries[i]);
    }
    free(entries);
    return paths;
}

static RillValue fs_list(RillAt at, void *folders, RillArgs args) {
    static RillRecordType record = {.keys = {"name", "type", "size"}};
    RillPlace place = rill_find_place(at, folders, args.items[0], RILL_FS_READ | RILL_FS_FOLDER);
    RillListBuilder listed = {0};
    for (const char **path = entries_of(at, place); *path; path++) {
        struct stat status;
        if (!rill_is_reachable(place.folder, *path) || stat(*path, &status) != 0) continue;
        rill_list_push(&listed, rill_record_of(&record, RILL_ARGS(string_of(basename(*path)),
                                                                  type_of(status.st_mode),
                                                                  rill_number(status.st_size))));
    }
    return rill_list_finish(&listed);
}

// A link to a folder is not followed, since it may lead in a circle.
static void find_below(RillAt at, RillPlace place, const char *pattern, RillListBuilder *found) {
    rill_poll(at);
    for (const char **path = entries_of(at, place); *path; path++) {
        const char *within = rill_path_within(place.folder, *path);
        struct stat status;
        if (lstat(*path, &status) == 0 && S_ISDIR(status.st_mode)) {
            find_below(at, (RillPlace){place.folder, *path, within}, pattern, found);
        } else if (rill_matches_glob(pattern, *path) && rill_is_reachable(place.folder, *path) &&
                   stat(*path, &status) == 0 && !S_ISDIR(status.st_mode)) {
            rill_list_push(found, string_of(within));
        }
    }
}

static RillValue fs_find(RillAt at, void *folders, RillArgs args) {
    RillPlace place = rill_find_place(at, folders, args.items[0], RILL_FS_READ | RILL_FS_FOLDER);
    const char *pattern = rill_is_set(rill_arg(args, 1)) ? rill_c_string(at, args.items[1]) : "*";
    rill_check_glob(at, pattern);
    RillListBuilder found = {0};
    find_below(at, place, pattern, &found);
    return rill_list_finish(&found);
}

static RillValue iso_time(RillAt at, struct statx_timestamp time) {
    int64_t milliseconds = time.tv_sec * 1000 + time.tv_nsec / 1000000;
    return rill_to_string(at, rill_datetime((double)milliseconds));
}

static RillValue fs_stat(RillAt at, void *folders, RillArgs args) {
    static RillRecordType record = {.keys = {"name", "type", "size", "created", "modified"}};
    RillPlace place = rill_find_place(at, folders, args.items[0], RILL_FS_READ);
    struct statx status;
    bool ok = statx(AT_FDCWD, place.path, 0, STATX_BASIC_STATS | STATX_BTIME, &status) == 0;
    check(at, "examine", place, ok ? 0 : errno);
    // Not every file system keeps a time of birth.
    struct statx_timestamp born =
        status.stx_mask & STATX_BTIME ? status.stx_btime : status.stx_mtime;
    return rill_record_of(&record, RILL_ARGS(string_of(basename(place.path)),
                                             type_of(status.stx_mode), rill_number(status.stx_size),
                                             iso_time(at, born), iso_time(at, status.stx_mtime)));
}

typedef struct {
    RillAt at;
    void *folders;
    RillArgs args;
} Enquiry;

static void enquire(void *data) {
    const Enquiry *enquiry = data;
    fs_stat(enquiry->at, enquiry->folders, enquiry->args);
}

// What may not be reached does not exist, as far as the script can tell.
static RillValue fs_exists(RillAt at, void *folders, RillArgs args) {
    RillUnwind caught;
    return rill_bool(rill_try(RILL_UNWIND_HALT, enquire, &(Enquiry){at, folders, args}, &caught));
}

static RillValue fs_mounts(RillAt at, void *state, RillArgs args) {
    (void)at, (void)args;
    static RillRecordType record = {.keys = {"name", "mode", "glob"}};
    const RillFolders *folders = state;
    RillListBuilder listed = {0};
    for (size_t i = 0; i < folders->count; i++) {
        const RillFolder *folder = &folders->items[i];
        rill_list_push(&listed, rill_record_of(&record, RILL_ARGS(folder->name, folder->mode.name,
                                                                  string_of(folder->glob))));
    }
    return rill_list_finish(&listed);
}

// Changes

static RillValue fs_remove(RillAt at, void *folders, RillArgs args) {
    RillPlace place = rill_find_place(at, folders, args.items[0], RILL_FS_WRITE | RILL_FS_ENTRY);
    int error = unlink(place.path) == 0 ? 0 : errno;
    if (error != ENOENT) check(at, "remove", place, error);
    return rill_bool(!error);
}

static RillValue fs_mkdir(RillAt at, void *folders, RillArgs args) {
    RillPlace place = rill_find_place(at, folders, args.items[0], RILL_FS_WRITE | RILL_FS_FOLDER);
    struct stat status;
    bool is_new = stat(place.path, &status) != 0;
    int error = is_new ? rill_make_folders(place.path) : S_ISDIR(status.st_mode) ? 0 : EEXIST;
    check(at, "make the folder", place, error);
    return rill_bool(is_new);
}

static void check_one_folder(RillAt at, RillPlace from, RillPlace to) {
    if (from.folder == to.folder) return;
    rill_help("`read` the one and `write` the other");
    RILL_FS_REFUSE(at, RILL_INVALID_INPUT, "cross_mount",
                   "`%s` and `%s` are in different mounted folders", from.shown, to.shown);
}

static RillValue fs_copy(RillAt at, void *folders, RillArgs args) {
    RillPlace from = rill_find_place(at, folders, args.items[0], RILL_FS_READ);
    RillPlace to = rill_find_place(at, folders, args.items[1], RILL_FS_WRITE);
    check_one_folder(at, from, to);
    write_bytes(at, to, read_bytes(at, from), false);
    return rill_bool(true);
}

static RillValue fs_move(RillAt at, void *folders, RillArgs args) {
    RillPlace from =
        rill_find_place(at, folders, args.items[0], RILL_FS_READ | RILL_FS_WRITE | RILL_FS_ENTRY);
    RillPlace to = rill_find_place(at, folders, args.items[1], RILL_FS_WRITE | RILL_FS_ENTRY);
    check_one_folder(at, from, to);
    struct stat status;
    check(at, "move", from, lstat(from.path, &status) == 0 ? 0 : errno);
    check(at, "move a file to", to, rename(from.path, to.path) == 0 ? 0 : errno);
    return rill_bool(true);
}

#define TEXT(name) RILL_PARAM(name, RILL_IS(STRING))

static const RillMountFunction functions[] = {
    {"read", fs_read, RILL_IS(STRING), {TEXT("path")}},
    {"write", fs_write, RILL_IS(STRING), {TEXT("path"), TEXT("content")}},
    {"append", fs_append, RILL_IS(STRING), {TEXT("path"), TEXT("content")}},
    {"list", fs_list, RILL_IS(LIST), {TEXT("path")}},
    {"find", fs_find, RILL_IS(LIST), {TEXT("path"), RILL_OPTION("pattern", RILL_IS(STRING))}},
    {"exists", fs_exists, RILL_IS(BOOL), {TEXT("path")}},
    {"remove", fs_remove, RILL_IS(BOOL), {TEXT("path")}},
    {"stat", fs_stat, RILL_IS(DICT), {TEXT("path")}},
    {"mkdir", fs_mkdir, RILL_IS(BOOL), {TEXT("path")}},
    {"copy", fs_copy, RILL_IS(BOOL), {TEXT("src"), TEXT("dest")}},
    {"move", fs_move, RILL_IS(BOOL), {TEXT("src"), TEXT("dest")}},
    {"mounts", fs_mounts, RILL_IS(LIST), {RILL_NO_PARAMS}},
};
RILL_PACKAGE(rill_fs_local, functions, .open = rill_open_folders, .returns_failures = true);

// fs_folders.h: the folders that an fs-local mount may reach, and the paths into them.
//
// A script writes "/data/a.csv" for the file a.csv in the folder that the settings call "data".
// Every function of the package gets its real paths here, and nowhere else. A path is judged by
// where it leads once `..` and symbolic links are resolved. Failures are catchable halts.
#ifndef RILL_PACKAGES_FS_FOLDERS_H
#define RILL_PACKAGES_FS_FOLDERS_H

#include "packages/mount.h"

#define RILL_FS_REFUSE(at, code, ...) rill_refuse((at), (code), "fs-local", __VA_ARGS__)

typedef struct {
    RillValue name;
    const char *root; // Resolved when the program starts.
    RillMode mode;
    const char *glob; // What the names of its files must match; empty for any name.
    double max_file_size;
} RillFolder;

typedef struct {
    RillFolder *items;
    size_t count;
} RillFolders;

typedef struct {
    const RillFolder *folder;
    const char *path;  // Absolute, with no link in it. Nothing need be there.
    const char *shown; // As the script wrote it, for messages.
} RillPlace;

// What is about to be done at a place.
enum {
    RILL_FS_READ = 1 << 0,
    RILL_FS_WRITE = 1 << 1,
    RILL_FS_FOLDER = 1 << 2, // It is to be a folder, whose name the glob says nothing about.
    // The name itself is removed or moved, so a last link is not followed, and the glob holds
    // even for a folder, which would take its files along.
    RILL_FS_ENTRY = 1 << 3
};

// The state of a mount: a RillFolders.
void *rill_open_folders(RillAt at, RillValue settings);

// Halts unless the folder's mode and glob allow that use of the path.
RillPlace rill_find_place(RillAt at, const RillFolders *folders, RillValue path, unsigned use);

// Whether a listing shows this entry: it leads to something in the folder that may be read.
bool rill_is_reachable(const RillFolder *folder, const char *path);

// The path from the folder's root; `path` must lie within it.
const char *rill_path_within(const RillFolder *folder, const char *path);

// Whether the last name of `path` matches a pattern such as "*.csv", "*.{md,txt}" or "**/*.md".
bool rill_matches_glob(const char *pattern, const char *path);
// Halts for a pattern that holds a folder, which no name could match.
void rill_check_glob(RillAt at, const char *pattern);

#endif

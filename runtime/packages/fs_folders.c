#include "packages/fs_folders.h"

#include "modules/paths.h"

#include <errno.h>
#include <fnmatch.h>
#include <stdio.h>
#include <sys/stat.h>

// Bytes as they are: a file's name need not be UTF-8.
static const char *joined(const char *start, size_t length, const char *middle, const char *end) {
    size_t size = length + strlen(middle) + strlen(end) + 1;
    char *text = rill_alloc_bytes(size);
    snprintf(text, size, "%.*s%s%s", (int)length, start, middle, end);
    return text;
}

static const char *last_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

static bool is_folder(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

// Globs

// Only names are matched, at any depth, so a leading "**/" adds nothing.
static const char *without_any_depth(const char *pattern) {
    return strncmp(pattern, "**/", 3) == 0 ? pattern + 3 : pattern;
}

// fnmatch knows no braces, so "*.{md,txt}" is tried as "*.md" and as "*.txt".
bool rill_matches_glob(const char *pattern, const char *path) {
    pattern = without_any_depth(pattern);
    const char *opener = strchr(pattern, '{'), *closer = opener ? strchr(opener, '}') : NULL;
    if (!closer) return fnmatch(pattern, last_name(path), 0) == 0;
    for (const char *choice = opener; choice < closer;) {
        choice += 1 + strspn(choice + 1, " ");
        size_t length = strcspn(choice, ",}");
        const char *chosen = joined(choice, length, "", "");
        if (rill_matches_glob(joined(pattern, opener - pattern, chosen, closer + 1), path))
            return true;
        choice += length;
    }
    return false;
}

void rill_check_glob(RillAt at, const char *pattern) {
    if (!strchr(without_any_depth(pattern), '/')) return;
    rill_help("put the folder in the path, and match names with a pattern such as \"*.md\"");
    RILL_FS_REFUSE(at, RILL_INVALID_INPUT, "invalid_pattern",
                   "the pattern `%s` holds a folder, but only names are matched", pattern);
}

// Opening

static RillFolder open_folder(RillAt at, RillValue name, RillValue settings, RillValue max_size) {
    const char *path = rill_c_string(at, rill_setting(settings, "path"));
    const char *root = rill_resolve_path(path);
    if (!root || !is_folder(root)) {
        rill_help("create it; a relative path starts from the folder that the program runs in");
        RILL_FS_REFUSE(at, RILL_NOT_FOUND, "not_found", "there is no folder `%s` to mount as /%.*s",
                       path, RILL_SPELL(name));
    }
    const char *glob = rill_c_string(at, rill_setting(settings, "glob"));
    rill_check_glob(at, glob);
    RillValue own_size = rill_setting(settings, "maxFileSize");
    return (RillFolder){name, root, rill_read_mode(at, settings), glob,
                        rill_is_set(own_size) ? own_size.number : max_size.number};
}

void *rill_open_folders(RillAt at, RillValue settings) {
    RillValue mounts = rill_setting(settings, "mounts");
    RillFolders *folders = rill_alloc(sizeof *folders);
    folders->count = rill_dict_count(mounts);
    folders->items = rill_alloc(rill_array_size(folders->count, sizeof *folders->items));
    for (size_t i = 0; i < folders->count; i++) {
        folders->items[i] = open_folder(at, rill_dict_key(mounts, i), rill_dict_value(mounts, i),
                                        rill_setting(settings, "maxFileSize"));
    }
    return folders;
}

// Paths

static size_t root_length(const RillFolder *folder) {
    return folder->root[1] ? strlen(folder->root) : 0;
}

static bool lies_in(const RillFolder *folder, const char *path) {
    size_t length = root_length(folder);
    return path && strncmp(path, folder->root, length) == 0 &&
           (path[length] == '\0' || path[length] == '/');
}

const char *rill_path_within(const RillFolder *folder, const char *path) {
    path += root_length(folder);
    return path + strspn(path, "/");
}

static bool has_allowed_name(const RillFolder *folder, const char *path) {
    return !*folder->glob || rill_matches_glob(folder->glob, path);
}

bool rill_is_reachable(const RillFolder *folder, const char *path) {
    const char *target = rill_resolve_path(path);
    return lies_in(folder, target) && (has_allowed_name(folder, target) || is_folder(target));
}

// A folder's name may itself hold a `/`, so the longest name that fits wins.
static const RillFolder *folder_of(RillAt at, const RillFolders *folders, const char *path) {
    const RillFolder *best = NULL;
    RillText names = {0};
    for (const RillFolder *folder = folders->items; folder < folders->items + folders->count;
         folder++) {
        size_t length = rill_length(folder->name);
        bool fits = strlen(path) >= length && memcmp(path, folder->name.text, length) == 0 &&
                    (path[length] == '\0' || path[length] == '/');
        if (fits && (!best || length > rill_length(best->name))) best = folder;
        rill_text_printf(&names, "%s/%.*s", names.length ? ", " : "", RILL_SPELL(folder->name));
    }
    if (best) return best;
    rill_help("a path starts with one of: %.*s", RILL_SPELL(rill_text_view(&names)));
    RILL_FS_REFUSE(at, RILL_INVALID_INPUT, "unknown_mount", "`/%s` is in no mounted folder", path);
}

static void check_mode(RillAt at, const RillPlace *place, unsigned use) {
    RillMode mode = place->folder->mode;
    bool cannot_write = use & RILL_FS_WRITE && !mode.may_write;
    if (!cannot_write && (!(use & RILL_FS_READ) || mode.may_read)) return;
    RILL_FS_REFUSE(at, RILL_FORBIDDEN, "mode_violation",
                   "cannot %s `%s`: its folder is mounted to %.*s",
                   cannot_write ? "change" : "read", place->shown, RILL_SPELL(mode.name));
}

// `path` with every link resolved but its last name. "a/.." names no entry, and is resolved whole.
static const char *resolve_entry(const char *path) {
    const char *name = last_name(path);
    if (!name[strspn(name, ".")]) return rill_resolve_path(path);
    const char *parent = rill_resolve_path(rill_sibling_path(path, ""));
    return parent ? joined(parent, parent[1] ? strlen(parent) : 0, "/", name) : NULL;
}

RillPlace rill_find_place(RillAt at, const RillFolders *folders, RillValue path, unsigned use) {
    RillPlace place = {.shown = rill_c_string(at, path)};
    const char *named = place.shown + (*place.shown == '/');
    const RillFolder *folder = place.folder = folder_of(at, folders, named);
    check_mode(at, &place, use);

    const char *whole =
        joined(folder->root, strlen(folder->root), "", named + rill_length(folder->name));
    place.path = use & RILL_FS_ENTRY ? resolve_entry(whole) : rill_resolve_path(whole);
    if (!place.path) {
        RILL_FS_REFUSE(at, RILL_UNAVAILABLE, "io_error", "cannot follow `%s`: %s", place.shown,
                       strerror(errno));
    }
    if (!lies_in(folder, place.path)) {
        RILL_FS_REFUSE(at, RILL_FORBIDDEN, "path_escape", "`%s` leads out of its mounted folder",
                       place.shown);
    }
    bool may_be_folder = !(use & RILL_FS_ENTRY);
    if (use & RILL_FS_FOLDER || has_allowed_name(folder, place.path) ||
        (may_be_folder && is_folder(place.path)))
        return place;
    RILL_FS_REFUSE(at, RILL_FORBIDDEN, "glob_violation", "`%s` does not match its folder's `%s`",
                   place.shown, folder->glob);
}

#include "driver/cache.h"

#include <dirent.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { CACHE_LIMIT = 256 << 20 };

// An entry ends with a record, and then the record's length as a uint64_t. The record is a run of
// NUL-terminated strings: the description, then the path and the stamp of each input.

typedef struct {
    const char *name;
    struct timespec used;
    off_t size;
} Entry;

typedef VEC(Entry) Entries;

static const char *cache_folder(Arena *arena) {
    const char *base = environment_or("XDG_CACHE_HOME", "");
    if (*base == '/') return arena_printf(arena, "%s/rillc", base);
    const char *home = environment_or("HOME", NULL);
    return home ? arena_printf(arena, "%s/.cache/rillc", home) : NULL;
}

static const char *entry_path(Arena *arena, const char *folder, const char *description) {
    uint64_t hash = 0xCBF29CE484222325; // FNV-1a.
    for (const char *at = description; *at; at++) hash = (hash ^ (uint8_t)*at) * 0x100000001B3;
    return arena_printf(arena, "%s/%016" PRIx64, folder, hash);
}

static int compare_times(struct timespec a, struct timespec b) {
    if (a.tv_sec != b.tv_sec) return a.tv_sec < b.tv_sec ? -1 : 1;
    return (a.tv_nsec > b.tv_nsec) - (a.tv_nsec < b.tv_nsec);
}

// ---- Finding

// No strings, if the file is not a whole entry of this user's.
static Words read_record(Arena *arena, int entry) {
    Words record = {0};
    struct stat info;
    uint64_t length = 0;
    if (fstat(entry, &info) != 0 || info.st_uid != geteuid()) return record;
    off_t end = info.st_size - (off_t)sizeof length;
    if (pread(entry, &length, sizeof length, end) != sizeof length) return record;
    if (length > (uint64_t)end) return record;

    char *text = arena_alloc(arena, length + 1);
    if (pread(entry, text, length, end - (off_t)length) != (ssize_t)length) return record;
    for (char *at = text; at < text + length; at += strlen(at) + 1) WORDS_ADD(arena, &record, at);
    return record;
}

static bool is_current(Arena *arena, Words record, const char *description) {
    if (record.count % 2 == 0 || strcmp(record.items[0], description) != 0) return false;
    for (size_t i = 1; i < record.count; i += 2) {
        if (strcmp(file_stamp(arena, record.items[i]), record.items[i + 1]) != 0) return false;
    }
    return true;
}

int cache_find(Arena *arena, const char *description) {
    const char *folder = cache_folder(arena);
    int entry = folder ? open(entry_path(arena, folder, description), O_RDONLY | O_CLOEXEC) : -1;
    if (entry < 0) return -1;
    if (!is_current(arena, read_record(arena, entry), description)) {
        close(entry);
        return -1;
    }
    futimens(entry, NULL); // Its modification time says when it was last used.
    return entry;
}

// ---- Storing

static int newest_first(const void *a, const void *b) {
    return compare_times(((const Entry *)b)->used, ((const Entry *)a)->used);
}

static Entries list_entries(Arena *arena, DIR *folder) {
    Entries entries = {0};
    for (const struct dirent *file; (file = readdir(folder));) {
        struct stat info;
        if (fstatat(dirfd(folder), file->d_name, &info, 0) != 0 || !S_ISREG(info.st_mode)) continue;
        Entry entry = {arena_strdup(arena, file->d_name), info.st_mtim, info.st_size};
        VEC_PUSH(arena, entries, entry);
    }
    if (entries.count) qsort(entries.items, entries.count, sizeof(Entry), newest_first);
    return entries;
}

static void evict(Arena *arena, const char *path) {
    DIR *folder = opendir(path);
    if (!folder) return;
    Entries entries = list_entries(arena, folder);
    off_t total = 0;
    VEC_EACH (entry, entries) {
        total += entry->size;
        if (total > CACHE_LIMIT) unlinkat(dirfd(folder), entry->name, 0);
    }
    closedir(folder);
}

static bool any_changed_since(Words paths, struct timespec moment) {
    VEC_EACH (path, paths) {
        struct stat info;
        if (stat(*path, &info) != 0 || compare_times(info.st_ctim, moment) >= 0) return true;
    }
    return false;
}

static void put_string(Buffer *out, const char *text) {
    buffer_append(out, text, strlen(text) + 1);
}

void cache_store(Arena *arena, const char *description, const Built *built, struct timespec began) {
    const char *folder = cache_folder(arena);
    if (!folder || !make_folders(arena, folder)) return;

    Buffer entry = {0};
    buffer_append(&entry, built->bytes.data, built->bytes.length);
    put_string(&entry, description);
    VEC_EACH (input, built->inputs) {
        put_string(&entry, *input);
        put_string(&entry, file_stamp(arena, *input));
    }
    uint64_t record_length = entry.length - built->bytes.length;
    buffer_append(&entry, (const char *)&record_length, sizeof record_length);

    if (!any_changed_since(built->inputs, began)) {
        Bytes bytes = {entry.data, entry.length};
        write_file(arena, entry_path(arena, folder, description), bytes, MODE_PROGRAM);
    }
    buffer_free(&entry);
    evict(arena, folder);
}

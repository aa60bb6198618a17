#include "driver/files.h"

#include "driver/words.h"
#include "support/source.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

Bytes bytes_of(const char *text) { return (Bytes){text, strlen(text)}; }

// Closing may be what reveals a failed write. The errno of the first failure is kept.
static bool close_after(int descriptor, bool ok) {
    int error = errno;
    bool closed = close(descriptor) == 0;
    if (!ok) errno = error;
    return ok && closed;
}

bool read_descriptor(Arena *arena, int descriptor, Bytes *bytes) {
    struct stat info;
    if (fstat(descriptor, &info) != 0) return false;
    size_t size = (size_t)info.st_size, length = 0;
    char *data = arena_alloc(arena, size + 1);
    while (length < size) {
        ssize_t count = pread(descriptor, data + length, size - length, (off_t)length);
        if (count < 0) return false;
        if (count == 0) break;
        length += (size_t)count;
    }
    *bytes = (Bytes){data, length};
    return true;
}

bool read_file(Arena *arena, const char *path, Bytes *bytes) {
    int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    return descriptor >= 0 && close_after(descriptor, read_descriptor(arena, descriptor, bytes));
}

bool write_descriptor(int descriptor, Bytes bytes) {
    for (size_t done = 0; done < bytes.length;) {
        ssize_t count = write(descriptor, bytes.data + done, bytes.length - done);
        if (count < 0) return false;
        done += (size_t)count;
    }
    return true;
}

static bool write_directly(const char *path, Bytes bytes) {
    int descriptor = open(path, O_WRONLY | O_CLOEXEC);
    return descriptor >= 0 && close_after(descriptor, write_descriptor(descriptor, bytes));
}

static mode_t current_umask(void) {
    mode_t mask = umask(0);
    umask(mask);
    return mask;
}

static bool write_and_rename(Arena *arena, const char *path, Bytes bytes, mode_t mode) {
    char *partial = arena_printf(arena, "%s/.rillc-XXXXXX", path_folder(arena, path));
    int descriptor = mkostemp(partial, O_CLOEXEC);
    if (descriptor < 0) return false;
    bool written =
        write_descriptor(descriptor, bytes) && fchmod(descriptor, mode & ~current_umask()) == 0;
    if (close_after(descriptor, written) && rename(partial, path) == 0) return true;

    int error = errno;
    unlink(partial);
    errno = error;
    return false;
}

bool write_file(Arena *arena, const char *path, Bytes bytes, mode_t mode) {
    if (strcmp(path, "-") == 0 || same_file(path, "/dev/stdout"))
        return write_descriptor(STDOUT_FILENO, bytes);

    struct stat info;
    if (stat(path, &info) != 0) return write_and_rename(arena, path, bytes, mode);
    if (!S_ISREG(info.st_mode)) return write_directly(path, bytes);
    char target[PATH_MAX];
    return realpath(path, target) && write_and_rename(arena, target, bytes, mode);
}

bool make_folders(Arena *arena, const char *path) {
    if (mkdir(path, 0700) == 0 || errno == EEXIST) return true;
    if (errno != ENOENT || !make_folders(arena, path_folder(arena, path))) return false;
    return mkdir(path, 0700) == 0 || errno == EEXIST;
}

bool file_exists(const char *path) { return access(path, F_OK) == 0; }

const char *file_stamp(Arena *arena, const char *path) {
    struct stat info;
    if (stat(path, &info) != 0) return "absent";
    // The change time, unlike the modification time, cannot be set back.
    return arena_printf(arena, "%ju %jd %jd.%09ld", (uintmax_t)info.st_ino, (intmax_t)info.st_size,
                        (intmax_t)info.st_ctim.tv_sec, info.st_ctim.tv_nsec);
}

static bool is_program(const char *path) {
    struct stat info;
    return stat(path, &info) == 0 && S_ISREG(info.st_mode) && access(path, X_OK) == 0;
}

const char *find_program(Arena *arena, const char *name) {
    if (strchr(name, '/')) return is_program(name) ? name : NULL;
    Words folders = words_split(arena, environment_or("PATH", "/usr/bin:/bin"), ':');
    VEC_EACH (folder, folders) {
        const char *path = arena_printf(arena, "%s/%s", **folder ? *folder : ".", name);
        if (is_program(path)) return path;
    }
    return NULL;
}

const char *path_folder(Arena *arena, const char *path) {
    return dirname(arena_strdup(arena, path));
}

const char *path_stem(Arena *arena, const char *path) {
    const char *name = basename(arena_strdup(arena, path));
    return arena_strndup(arena, name, strcspn(name, "."));
}

const char *environment_or(const char *name, const char *fallback) {
    const char *value = getenv(name);
    return value && *value ? value : fallback;
}

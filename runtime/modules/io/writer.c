#include "modules/io/writer.h"

#include "async/readable.h"
#include "core/output.h"
#include "core/program.h"
#include "modules/paths.h"
#include "modules/permissions.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/queue.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    NEW_FILE_MODE = 0666,
    MODE_BITS = 07777,
    WRITING = O_WRONLY | O_NONBLOCK | O_CLOEXEC | O_NOCTTY,
    LONGEST_PAUSE_MS = 32
};

typedef enum { CLOSED, DRAFT, APPENDED_FILE, STANDARD_STREAM, DEVICE } Route;

struct RillWriter {
    const char *name;
    Route route;
    int fd;
    const char *draft, *target;
    struct stat old; // The file as it was; all zero if there was none.
    off_t written;
    LIST_ENTRY(RillWriter) others;
};

static LIST_HEAD(, RillWriter) open_writers;

// Opening. These functions set the writer's descriptor, and give 0 or an errno value.

// The draft is in the target's folder, from where renaming it is atomic.
static int open_draft(RillWriter *writer, const char *path) {
    bool exists = writer->old.st_mode != 0;
    writer->target = rill_resolve_path(path);
    if (!writer->target || (exists && access(writer->target, W_OK) != 0)) return errno;
    for (unsigned attempt = 0;; attempt++) {
        char name[64];
        snprintf(name, sizeof name, ".rill-%ld-%u.tmp", (long)getpid(), attempt);
        writer->draft = rill_sibling_path(writer->target, name);
        writer->fd = open(writer->draft, WRITING | O_CREAT | O_EXCL,
                          exists ? S_IRUSR | S_IWUSR : NEW_FILE_MODE);
        if (writer->fd >= 0) return 0;
        if (errno != EEXIST) return errno;
    }
}

// A FIFO cannot be opened until it has a reader, and nothing announces one, so this keeps trying.
static int open_in_place(RillAt at, RillWriter *writer, const char *path) {
    rill_output_flush(); // It may be the same terminal.
    for (int pause = 1;; pause = pause < LONGEST_PAUSE_MS ? 2 * pause : pause) {
        writer->fd = open(path, WRITING | O_CREAT | O_APPEND, NEW_FILE_MODE);
        if (writer->fd >= 0) return 0;
        if (errno != ENXIO || !S_ISFIFO(writer->old.st_mode)) return errno;
        rill_sleep(at, pause);
    }
}

static bool writes_to(int fd, const struct stat *file) {
    struct stat open_file;
    return fstat(fd, &open_file) == 0 && open_file.st_dev == file->st_dev &&
           open_file.st_ino == file->st_ino && (fcntl(fd, F_GETFL) & O_ACCMODE) != O_RDONLY;
}

static int open_route(RillAt at, RillWriter *writer, const char *path, RillWriteMode mode) {
    bool exists = stat(path, &writer->old) == 0;
    if (!exists && errno != ENOENT) return errno;
    // Opened again, the file behind /dev/stdout would have a second position, and the two outputs
    // would overwrite each other.
    for (writer->fd = STDOUT_FILENO; exists && writer->fd <= STDERR_FILENO; writer->fd++) {
        writer->route = STANDARD_STREAM;
        if (writes_to(writer->fd, &writer->old)) return 0;
    }
    bool is_file = !exists || S_ISREG(writer->old.st_mode);
    writer->route = !is_file ? DEVICE : mode == RILL_APPEND ? APPENDED_FILE : DRAFT;
    return writer->route == DRAFT ? open_draft(writer, path) : open_in_place(at, writer, path);
}

static void abandon_all(void) {
    while (!LIST_EMPTY(&open_writers)) rill_writer_abandon(LIST_FIRST(&open_writers));
}

RillWriter *rill_writer_open(RillAt at, const char *name, RillWriteMode mode) {
    static RillHook hook = {.run = abandon_all};
    const char *path = rill_permit_write(at, name);
    RillWriter *writer = rill_alloc(sizeof *writer);
    writer->name = name;
    bool names_folder = *name && name[strlen(name) - 1] == '/';
    int error = names_folder ? EISDIR : open_route(at, writer, path, mode);
    if (error) rill_halt_on_file(at, "write", name, error);
    rill_add_hook(RILL_BEFORE_EXIT, &hook);
    LIST_INSERT_HEAD(&open_writers, writer, others);
    return writer;
}

// Writing

void rill_writer_write(RillAt at, RillWriter *writer, const char *bytes, size_t length) {
    if (writer->route == STANDARD_STREAM) {
        rill_output_flush();
        rill_status_erase();
        if (rill_write_all(writer->fd, bytes, length)) return;
        rill_halt_on_file(at, "write", writer->name, errno);
    }
    for (size_t done = 0; done < length;) {
        ssize_t count = write(writer->fd, bytes + done, length - done);
        if (count >= 0) {
            done += count;
            writer->written += count;
        } else if (errno == EAGAIN) {
            rill_wait_writable(at, writer->fd);
        } else if (errno != EINTR) {
            rill_halt_on_file(at, "write", writer->name, errno);
        }
    }
}

// Closing

// False, with errno set, if a write has failed: a network file system may report that only now.
static bool close_writer(RillWriter *writer) {
    bool is_ours = writer->route != STANDARD_STREAM;
    writer->route = CLOSED;
    LIST_REMOVE(writer, others);
    return !is_ours || close(writer->fd) == 0;
}

static bool finish_draft(const RillWriter *writer) {
    const struct stat *old = &writer->old;
    if (old->st_mode != 0) {
        // Only root may give a file away, but any member may keep its group.
        bool kept_group = fchown(writer->fd, old->st_uid, old->st_gid) == 0 ||
                          fchown(writer->fd, -1, old->st_gid) == 0;
        mode_t mode = old->st_mode & MODE_BITS & ~(kept_group ? 0 : S_ISGID);
        if (fchmod(writer->fd, mode) != 0) return false;
    }
    return fsync(writer->fd) == 0;
}

// 0 or an errno value.
static int commit(RillWriter *writer) {
    if (writer->route != DRAFT) return close_writer(writer) ? 0 : errno;
    if (finish_draft(writer) && close_writer(writer) && rename(writer->draft, writer->target) == 0)
        return 0;
    int error = errno;
    if (writer->route == CLOSED) unlink(writer->draft);
    return error;
}

void rill_writer_commit(RillAt at, RillWriter *writer) {
    int error = commit(writer);
    if (error) rill_halt_on_file(at, "write", writer->name, error);
}

// If the file has grown by more than we wrote, another program appends too and nothing is cut.
static bool take_back_append(const RillWriter *writer) {
    struct stat now;
    return fstat(writer->fd, &now) == 0 && now.st_size == writer->old.st_size + writer->written &&
           ftruncate(writer->fd, writer->old.st_size) == 0;
}

void rill_writer_abandon(void *data) {
    RillWriter *writer = data;
    if (writer->route == CLOSED) return;
    if (writer->route == DRAFT) unlink(writer->draft);
    if (writer->route == APPENDED_FILE && writer->written > 0) take_back_append(writer);
    close_writer(writer);
}

// In one step

int rill_write_file(const char *path, RillWriteMode mode, const char *bytes, size_t length) {
    RillWriter *writer = rill_alloc(sizeof *writer);
    writer->route = mode == RILL_APPEND ? APPENDED_FILE : DRAFT;
    if (stat(path, &writer->old) == 0 && !S_ISREG(writer->old.st_mode))
        return S_ISDIR(writer->old.st_mode) ? EISDIR : ENOTSUP;
    int error =
        mode == RILL_APPEND ? open_in_place((RillAt){0}, writer, path) : open_draft(writer, path);
    if (error) return error;
    LIST_INSERT_HEAD(&open_writers, writer, others);
    while (!error && (size_t)writer->written < length) {
        ssize_t count = write(writer->fd, bytes + writer->written, length - writer->written);
        if (count >= 0) writer->written += count;
        if (count < 0 && errno != EINTR) error = errno;
    }
    if (!error) error = commit(writer);
    rill_writer_abandon(writer);
    return error;
}

// The functions of `io` that change files and list folders.
#include "core/list.h"
#include "core/output.h"
#include "core/text.h"
#include "modules/paths.h"
#include "modules/permissions.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

// The static functions here give 0 or an errno value.

enum { NEW_FILE_MODE = 0666, MODE_BITS = 07777, WRITING = O_WRONLY | O_CLOEXEC | O_NOCTTY };

static int write_text(int fd, RillValue text) {
    return rill_write_all(fd, text.text, rill_length(text)) ? 0 : errno;
}

// A network file system may report a failed write only now.
static int close_after(int fd, int error) { return close(fd) != 0 && !error ? errno : error; }

static int append_to(const char *path, RillValue text) {
    rill_output_flush(); // It may be the same terminal, or a FIFO that makes the program wait.
    int fd = open(path, WRITING | O_CREAT | O_APPEND, NEW_FILE_MODE);
    return fd < 0 ? errno : close_after(fd, write_text(fd, text));
}

// Opens a new hidden file in the target's folder, whence renaming it is atomic.
static int open_draft(const char *target, mode_t mode, const char **draft, int *fd) {
    for (unsigned attempt = 0;; attempt++) {
        char name[64];
        snprintf(name, sizeof name, ".rill-%ld-%u.tmp", (long)getpid(), attempt);
        *draft = rill_sibling_path(target, name);
        *fd = open(*draft, WRITING | O_CREAT | O_EXCL, mode);
        if (*fd >= 0) return 0;
        if (errno != EEXIST) return errno;
    }
}

static int fill_draft(int fd, RillValue text, const struct stat *old) {
    int error = write_text(fd, text);
    if (error) return error;
    if (old) {
        // Only root may give a file away, but any member may keep its group.
        bool kept_group =
            fchown(fd, old->st_uid, old->st_gid) == 0 || fchown(fd, -1, old->st_gid) == 0;
        mode_t mode = old->st_mode & MODE_BITS & ~(kept_group ? 0 : S_ISGID);
        if (fchmod(fd, mode) != 0) return errno;
    }
    return fsync(fd) == 0 ? 0 : errno;
}

// `old` is NULL for a new file. A symbolic link stays, and its target is replaced.
static int replace(const char *path, RillValue text, const struct stat *old) {
    const char *target = rill_resolve_path(path), *draft;
    if (!target || (old && access(target, W_OK) != 0)) return errno;

    int fd, error = open_draft(target, old ? S_IRUSR | S_IWUSR : NEW_FILE_MODE, &draft, &fd);
    if (error) return error;
    error = close_after(fd, fill_draft(fd, text, old));
    if (!error && rename(draft, target) != 0) error = errno;
    if (error) unlink(draft);
    return error;
}

static bool is_open_as(int fd, const struct stat *file) {
    struct stat open_file;
    return fstat(fd, &open_file) == 0 && open_file.st_dev == file->st_dev &&
           open_file.st_ino == file->st_ino;
}

static int write_to(const char *path, RillValue text) {
    struct stat old;
    if (stat(path, &old) != 0) return errno == ENOENT ? replace(path, text, NULL) : errno;
    // Replacing the file behind /dev/stdout would cut off the rest of the output.
    for (int fd = STDOUT_FILENO; fd <= STDERR_FILENO; fd++) {
        if (!is_open_as(fd, &old)) continue;
        rill_output_flush();
        return write_text(fd, text);
    }
    return S_ISREG(old.st_mode) ? replace(path, text, &old) : append_to(path, text);
}

static RillValue change_file(RillAt at, RillArgs args, int (*change)(const char *, RillValue)) {
    const char *name = rill_c_string(at, args.items[0]);
    const char *path = rill_permit_write(at, name);
    bool names_folder = *name && name[strlen(name) - 1] == '/';
    int error = names_folder ? EISDIR : change(path, args.items[1]);
    if (error) rill_halt_on_file(at, "write", name, error);
    return args.items[0];
}

RillValue rill_fn_io_write(RillAt at, RillArgs args) { return change_file(at, args, write_to); }
RillValue rill_fn_io_append(RillAt at, RillArgs args) { return change_file(at, args, append_to); }

static int is_listed(const struct dirent *entry) {
    return strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0;
}

RillValue rill_fn_io_list(RillAt at, RillArgs args) {
    const char *name = rill_c_string(at, args.items[0]);
    struct dirent **entries;
    int count = scandir(rill_permit_read(at, name), &entries, is_listed, alphasort);
    if (count < 0) rill_halt_on_file(at, "list", name, errno);

    RillListBuilder names = {0};
    for (int i = 0; i < count; i++) {
        rill_list_push(&names, rill_string(entries[i]->d_name, strlen(entries[i]->d_name)));
        free(entries[i]);
    }
    free(entries);
    return rill_list_finish(&names);
}

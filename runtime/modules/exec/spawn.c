// This is posix_spawn and not uv_spawn, whose fork would copy the page tables of every coroutine's
// stack, and which hands a script that has no `#!` line to the shell.
#include "modules/exec/spawn.h"

#include "modules/exec/family.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static int check_program(const char *path) {
    struct stat file;
    if (stat(path, &file) != 0) return errno;
    return S_ISREG(file.st_mode) && faccessat(AT_FDCWD, path, X_OK, AT_EACCESS) == 0 ? 0 : EACCES;
}

// Searches as posix_spawnp would. Under an emulator such as qemu, that one cannot tell its caller
// that there is no such program, and the child just exits with 127.
static int find_program(const char *name, char path[PATH_MAX]) {
    if (strlen(name) >= PATH_MAX) return ENAMETOOLONG;
    if (!*name || strchr(name, '/')) return check_program(memcpy(path, name, strlen(name) + 1));
    const char *folders = getenv("PATH");
    int error = ENOENT;
    for (const char *folder = folders ? folders : "/bin:/usr/bin";; folder++) {
        int length = (int)strcspn(folder, ":"); // An empty entry is the working folder.
        int size = snprintf(path, PATH_MAX, "%.*s%s%s", length, folder, length ? "/" : "", name);
        int found = size < PATH_MAX ? check_program(path) : ENOENT;
        if (found == 0) return 0;
        if (found == EACCES) error = EACCES;
        folder += length;
        if (!*folder) return error;
    }
}

static int plan_descriptors(posix_spawn_file_actions_t *actions, const int *fds, int count) {
    for (int i = 0; i < count; i++) {
        int error = posix_spawn_file_actions_adddup2(actions, fds[i], i);
        if (error) return error;
    }
    // Libraries open descriptors without O_CLOEXEC. A child that inherited a socket would hold its
    // connection open.
    return posix_spawn_file_actions_addclosefrom_np(actions, STDERR_FILENO + 1);
}

static void plan_signals(posix_spawnattr_t *attributes) {
    sigset_t signals;
    sigemptyset(&signals);
    posix_spawnattr_setsigmask(attributes, &signals);
    // The runtime ignores these two, which a new program would inherit.
    sigaddset(&signals, SIGPIPE);
    sigaddset(&signals, SIGXFSZ);
    posix_spawnattr_setsigdefault(attributes, &signals);
    short grouping = rill_families_are_groups() ? POSIX_SPAWN_SETPGROUP : 0;
    posix_spawnattr_setflags(attributes, POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF | grouping);
}

int rill_spawn(pid_t *pid, char *const *argv, const int *fds, int count) {
    char path[PATH_MAX];
    int error = find_program(argv[0], path);
    if (error) return error;

    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    plan_signals(&attributes);
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    error = plan_descriptors(&actions, fds, count);
    if (!error) error = posix_spawn(pid, path, &actions, &attributes, argv, environ);
    posix_spawn_file_actions_destroy(&actions);
    posix_spawnattr_destroy(&attributes);
    return error;
}

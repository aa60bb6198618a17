// This is posix_spawn and not uv_spawn, whose fork would copy the page tables of every coroutine's
// stack, and which hands a script that has no `#!` line to the shell.
#include "modules/exec/spawn.h"

#include "modules/exec/family.h"

#include <signal.h>
#include <spawn.h>
#include <unistd.h>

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
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    plan_signals(&attributes);
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    int error = plan_descriptors(&actions, fds, count);
    if (!error) error = posix_spawnp(pid, argv[0], &actions, &attributes, argv, environ);
    posix_spawn_file_actions_destroy(&actions);
    posix_spawnattr_destroy(&attributes);
    return error;
}

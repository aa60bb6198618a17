// spawn.h: starting a process in a clean state.
#ifndef RILL_MODULES_EXEC_SPAWN_H
#define RILL_MODULES_EXEC_SPAWN_H

#include <sys/types.h>

// `fds` become the process's first `count` descriptors. It shares the rest of 0 to 2, gets no
// other, and has no signal blocked. Gives an errno value, or 0.
int rill_spawn(pid_t *pid, char *const *argv, const int *fds, int count);

#endif

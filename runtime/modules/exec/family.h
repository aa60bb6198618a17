// family.h: a child process together with the processes that it has started.
//
// A child normally leads a process group of its own, which its descendants inherit. A program that
// has a terminal keeps its children in its own group instead, so that `ssh` or `sudo` can prompt
// there and Ctrl-Z stops them too; their descendants are then looked up in /proc. Nothing here
// waits, halts or uses the collector.
#ifndef RILL_MODULES_EXEC_FAMILY_H
#define RILL_MODULES_EXEC_FAMILY_H

#include <stdbool.h>
#include <sys/types.h>

typedef struct {
    pid_t head;
    pid_t *descendants; // From malloc. Those that have been found, when there is no group.
    size_t count, capacity;
} RillFamily;

// Whether each child is to be started as the leader of a new process group.
bool rill_families_are_groups(void);

// The first signal must come before the head is reaped, while its number cannot have been reused.
void rill_family_signal(RillFamily *family, int signal_number);
// Whether a descendant that was signalled is still there. Ask once the head is reaped.
bool rill_family_lingers(const RillFamily *family);
void rill_family_forget(RillFamily *family);

#endif

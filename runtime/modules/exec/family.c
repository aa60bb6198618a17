#include "modules/exec/family.h"

#include <dirent.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

bool rill_families_are_groups(void) {
    static bool is_known, has_terminal;
    if (!is_known) {
        int terminal = open("/dev/tty", O_RDONLY | O_NONBLOCK | O_CLOEXEC);
        has_terminal = terminal >= 0;
        if (has_terminal) close(terminal);
        is_known = true;
    }
    return !has_terminal;
}

typedef struct {
    pid_t pid, parent, group;
} Process;

// False for a process that has ended, whether or not it has been reaped.
static bool look_up(pid_t pid, Process *process) {
    char text[256];
    snprintf(text, sizeof text, "/proc/%d/stat", pid);
    int fd = open(text, O_RDONLY | O_CLOEXEC);
    if (fd < 0) return false;
    ssize_t length = read(fd, text, sizeof text - 1);
    close(fd);
    text[length > 0 ? length : 0] = '\0';

    // "PID (NAME) STATE PARENT GROUP …", where the name may hold anything.
    char *rest = strrchr(text, ')');
    if (!rest || strlen(rest) < strlen(") S ") || rest[2] == 'Z') return false;
    process->pid = pid;
    process->parent = (pid_t)strtol(rest + strlen(") S "), &rest, 10);
    process->group = (pid_t)strtol(rest, NULL, 10);
    return true;
}

static bool next_process(DIR *processes, Process *process) {
    for (const struct dirent *entry; (entry = readdir(processes));) {
        pid_t pid = (pid_t)strtol(entry->d_name, NULL, 10);
        if (pid > 0 && look_up(pid, process)) return true;
    }
    return false;
}

static bool is_member(const RillFamily *family, pid_t pid) {
    for (size_t i = 0; i < family->count; i++)
        if (family->descendants[i] == pid) return true;
    return pid == family->head;
}

// Without memory the process is left out: this may be the program's last act before it ends.
static void add_member(RillFamily *family, pid_t pid) {
    if (family->count == family->capacity) {
        size_t capacity = 2 * family->capacity + 8;
        pid_t *larger = realloc(family->descendants, capacity * sizeof *larger);
        if (!larger) return;
        family->descendants = larger;
        family->capacity = capacity;
    }
    family->descendants[family->count++] = pid;
}

// Numbers wrap round, so a process may be listed before its parent. Hence the repeated passes.
static void find_descendants(RillFamily *family) {
    DIR *processes = opendir("/proc");
    if (!processes) return;
    size_t known;
    do {
        known = family->count;
        rewinddir(processes);
        for (Process each; next_process(processes, &each);)
            if (is_member(family, each.parent) && !is_member(family, each.pid))
                add_member(family, each.pid);
    } while (family->count > known);
    closedir(processes);
}

void rill_family_signal(RillFamily *family, int signal_number) {
    if (rill_families_are_groups() && kill(-family->head, signal_number) == 0) return;
    if (!rill_families_are_groups()) find_descendants(family);
    kill(family->head, signal_number);
    for (size_t i = 0; i < family->count; i++) kill(family->descendants[i], signal_number);
}

// To kill(2) a group exists for as long as it has a zombie, and in a container whose first process
// reaps nothing that is for ever.
static bool group_is_alive(pid_t group) {
    if (kill(-group, 0) != 0) return false;
    DIR *processes = opendir("/proc");
    if (!processes) return true;
    bool found = false;
    for (Process each; !found && next_process(processes, &each);) found = each.group == group;
    closedir(processes);
    return found;
}

bool rill_family_lingers(const RillFamily *family) {
    if (rill_families_are_groups()) return group_is_alive(family->head);
    for (size_t i = 0; i < family->count; i++)
        if (look_up(family->descendants[i], &(Process){0})) return true;
    return false;
}

void rill_family_forget(RillFamily *family) {
    free(family->descendants);
    *family = (RillFamily){0};
}

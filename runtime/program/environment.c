#include "program/environment.h"

#include "core/program.h"

#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <unistd.h>

// A closed 0, 1 or 2 would go to the next file that is opened, which would then get our output;
// libuv aborts when one goes to it. Standard input and output are filled the wrong way round, so
// that using them is still an error and no data is lost in silence.
static void fill_standard_descriptors(void) {
    static const int modes[] = {O_WRONLY, O_RDONLY, O_WRONLY};
    struct pollfd fds[] = {{.fd = STDIN_FILENO}, {.fd = STDOUT_FILENO}, {.fd = STDERR_FILENO}};
    if (poll(fds, 3, 0) <= 0) return;
    for (int fd = 0; fd < 3; fd++) {
        // A new descriptor gets the lowest free number. A bare chroot may have no /dev.
        if (fds[fd].revents & POLLNVAL && open("/dev/null", modes[fd]) < 0) open("/", O_RDONLY);
    }
}

// Timeouts and `exec` work by these. The heap unblocks the collector's.
static void unblock_signals(void) {
    sigset_t needed;
    sigemptyset(&needed);
    sigaddset(&needed, SIGALRM);
    sigaddset(&needed, SIGCHLD);
    sigprocmask(SIG_UNBLOCK, &needed, NULL);
}

void rill_settle_environment(void) {
    fill_standard_descriptors();
    unblock_signals();
    // A failed write is then an error like any other.
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    if (!rill_process.program->watches_signals) rill_watch_signals();
}

#include "async/signals.h"

#include "core/program.h"

#include <errno.h>
#include <math.h>
#include <signal.h>
#include <sys/time.h>

// An interruption is repeated, because a worker thread may miss one, and so may code that is just
// about to block.
enum { TICK_MS = 10, GRACE_TICKS = 200, LONGEST_ALARM_MS = 3600 * 1000 };

static volatile sig_atomic_t received, ticks_since;
static void (*volatile wake_loop)(void);
static RillInterruptHook alarm_hook;

static void handle(int signal_number, void (*handler)(int)) {
    struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESTART};
    sigaction(signal_number, &action, NULL);
}

static void interrupt(void) {
    int saved = errno;
    rill_interrupt();
    if (wake_loop) wake_loop();
    errno = saved;
}

static void on_tick(int signal_number) {
    (void)signal_number;
    if (received && ++ticks_since > GRACE_TICKS) {
        handle(received, SIG_DFL);
        raise(received);
    }
    interrupt();
}

static void start_ticks(long first_ms) {
    static bool handled;
    if (!handled) handle(SIGALRM, on_tick);
    handled = true;
    struct itimerval timer = {.it_value = {first_ms / 1000, first_ms % 1000 * 1000},
                              .it_interval = {0, TICK_MS * 1000L}};
    setitimer(ITIMER_REAL, &timer, NULL);
}

static void on_stop(int signal_number) {
    if (received) return;
    received = signal_number;
    start_ticks(TICK_MS);
    interrupt();
}

void rill_serve_signals(void) {
    static bool ending;
    if (!received || ending) return;
    ending = true;
    rill_exit_by_signal(received);
}

static void look_up(RillAt at) {
    rill_serve_signals();
    if (alarm_hook && !received) alarm_hook(at);
}

static void watch(int signal_number) {
    struct sigaction before;
    sigaction(signal_number, NULL, &before);
    if (before.sa_handler != SIG_IGN) handle(signal_number, on_stop);
}

void rill_watch_signals(void) {
    rill_on_interrupt(look_up);
    watch(SIGINT);
    watch(SIGTERM);
    watch(SIGHUP);
}

void rill_on_signal(void (*wake)(void)) { wake_loop = wake; }

void rill_set_alarm(double delay, RillInterruptHook hook) {
    if (received) return;
    rill_on_interrupt(look_up);
    alarm_hook = hook;
    start_ticks(delay == INFINITY          ? 0
                : delay < LONGEST_ALARM_MS ? (long)delay + 1
                                           : LONGEST_ALARM_MS);
}

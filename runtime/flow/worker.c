#include "flow/worker.h"

#include "core/address_space.h"
#include "core/heap.h"
#include "core/interrupt.h"
#include "core/unwind.h"

#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <time.h>

#define GC_THREADS
#define GC_NO_THREAD_REDIRECTS
#include <gc/gc.h>

// A body that needs more is run again on the main stack.
enum { MOST_STACK = 64 << 20, LEAST_STACK = 1 << 20 };

static struct {
    pthread_mutex_t lock;
    pthread_cond_t offered;
    RillJob *_Atomic open; // The job that a worker may still join; changed under the lock.
    RillJob *latest;       // The one that any busy worker is in.
    atomic_int busy;
    atomic_bool stopped;
    bool started;
} pool = {.lock = PTHREAD_MUTEX_INITIALIZER, .offered = PTHREAD_COND_INITIALIZER};

static int count_threads(void) {
    cpu_set_t cores;
    int count = sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1;
    const char *setting = getenv("RILL_THREADS");
    long cap = setting ? strtol(setting, NULL, 10) : 0;
    if (cap >= 1 && cap < count) count = (int)cap;
    return count < RILL_MAX_THREADS ? count : RILL_MAX_THREADS;
}

int rill_thread_count(void) {
    static int count;
    if (count == 0) count = count_threads();
    return count;
}

// On a worker

bool rill_job_stopped(void) { return atomic_load_explicit(&pool.stopped, memory_order_relaxed); }

static void leave_if_stopped(RillAt at) {
    if (rill_job_stopped()) rill_require_main_thread(at);
}

static const void *stack_bottom(void) {
    pthread_attr_t attributes;
    if (pthread_getattr_np(pthread_self(), &attributes) != 0) return NULL;
    void *low = NULL;
    size_t size;
    pthread_attr_getstack(&attributes, &low, &size);
    pthread_attr_destroy(&attributes);
    return low;
}

static void *serve(void *unused) {
    const void *low = stack_bottom();
    if (!low) return unused;
    rill_thread_attach(low, leave_if_stopped);

    pthread_mutex_lock(&pool.lock);
    for (;;) {
        while (!pool.open) pthread_cond_wait(&pool.offered, &pool.lock);
        RillJob *job = pool.open;
        pool.busy++;
        pthread_mutex_unlock(&pool.lock);
        job->run(job);
        pthread_mutex_lock(&pool.lock);
        pool.open = NULL;
        pool.busy--;
    }
}

// On the main thread

// Where reserving counts, the workers of a large machine must not take the heap's room.
static size_t stack_size(void) {
    size_t share = rill_reservable_memory() / 8 / rill_thread_count() / LEAST_STACK * LEAST_STACK;
    return share < LEAST_STACK ? LEAST_STACK : share < MOST_STACK ? share : MOST_STACK;
}

// A thread that cannot be started is not missed: the main thread does its share.
static void start_workers(void) {
    pool.started = true;
    rill_heap_start();

    // Workers inherit this mask, which leaves them only faults and the collector's signals.
    sigset_t blocked, before;
    sigfillset(&blocked);
    const int kept[] = {SIGSEGV, SIGBUS, GC_get_suspend_signal(), GC_get_thr_restart_signal()};
    for (size_t i = 0; i < sizeof kept / sizeof *kept; i++) sigdelset(&blocked, kept[i]);
    pthread_sigmask(SIG_BLOCK, &blocked, &before);

    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, stack_size());
    pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED);
    pthread_t thread;
    for (int i = 1; i < rill_thread_count(); i++) {
        if (GC_pthread_create(&thread, &attributes, serve, NULL) != 0) break;
    }
    pthread_attr_destroy(&attributes);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
}

bool rill_workers_idle(void) {
    return !rill_on_worker() && !pool.open && pool.busy == 0 && rill_thread_count() > 1;
}

static void set_open_job(RillJob *job) {
    pthread_mutex_lock(&pool.lock);
    pool.open = job;
    pthread_mutex_unlock(&pool.lock);
}

void rill_job_start(RillJob *job) {
    if (!rill_workers_idle()) return;
    if (!pool.started) start_workers();
    pool.latest = job;
    pool.stopped = false;
    rill_has_workers = true;
    set_open_job(job);
    pthread_cond_broadcast(&pool.offered);
}

void rill_job_stop(RillJob *job) {
    if (pool.latest != job) return;
    set_open_job(NULL);
    pool.stopped = true;
    while (pool.busy > 0) {
        rill_interrupt();
        sched_yield();
    }
    pool.latest = NULL;
    rill_has_workers = false;
}

// Most waits are over sooner than a sleeping thread could be woken.
void rill_wait_for_worker(RillAt at, int64_t waits) {
    enum { SPINS = 2000, NAP_NS = 100 * 1000 };
    rill_poll(at);
    if (waits < SPINS)
        sched_yield();
    else
        nanosleep(&(struct timespec){.tv_nsec = NAP_NS}, NULL);
}

int64_t rill_now_ns(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * INT64_C(1000000000) + now.tv_nsec;
}

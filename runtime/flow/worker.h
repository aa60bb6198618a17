// worker.h: the threads that run pure bodies.
//
// There is one pool, started by its first job, and it serves one job at a time. Only the main
// thread starts and stops jobs. Work on a worker is never the only copy: whatever unwinds there
// is dropped, and left for the main thread to do again.
#ifndef RILL_FLOW_WORKER_H
#define RILL_FLOW_WORKER_H

#include <rill/generated.h>

typedef struct RillJob RillJob;
struct RillJob {
    // Called on each worker; returns once no work is left to claim. Must let nothing unwind.
    void (*run)(RillJob *job);
};

// How many threads may compute, the main one included: the cores, or RILL_THREADS if that is less.
int rill_thread_count(void);
// Whether this is the main thread, and there are workers, with nothing to do.
bool rill_workers_idle(void);
// Offers a job to the workers, if they are idle. The caller must be able to do all of it alone.
void rill_job_start(RillJob *job);
// Returns once no worker is in the job, interrupting any that still are. Never halts.
void rill_job_stop(RillJob *job);
// On a worker, whether its job has been stopped.
bool rill_job_stopped(void);

// One round of the main thread's waiting for a worker, after `waits` earlier ones. It polls.
void rill_wait_for_worker(RillAt at, int64_t waits);
// The monotonic clock, for judging whether work is worth sharing.
int64_t rill_now_ns(void);

#endif

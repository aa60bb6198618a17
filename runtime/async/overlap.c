// Each element is a job: a task that pulls it and then runs the body. The consumer starts the next
// job whenever it would otherwise wait, so bodies that never wait run one after the other.
#include "async/overlap.h"

#include "async/task.h"
#include "core/heap.h"
#include "core/interrupt.h"

// How many finished results may pile up behind a slow body.
enum { MOST_HELD_BACK = 4096 };
// Starting jobs comes before resuming them, so a quick input would otherwise fill the whole window
// before any result came out.
enum { STARTS_BETWEEN_TURNS = 128 };

typedef struct Job {
    RillTask task;
    RillOverlap *overlap;
    RillAt at;
    RillValue result;
    RillProvenance place; // Of its element; all zero if that is not known.
    bool finished;
    struct Job *later;
} Job;

struct RillOverlap {
    RillPull pull;
    RillLocate locate; // Or NULL.
    void *source;
    RillBody body;
    void *context;
    int64_t concurrency;

    Job *first, *last;        // In input order, until their results are delivered.
    Job *puller;              // The job that is waiting for its element; or NULL.
    int64_t started;          // Jobs in all.
    int64_t queued;           // Jobs from `first` to `last`, finished or not.
    int64_t running;          // Those of them that have not ended.
    bool exhausted;           // No more jobs start.
    RillUnwind escaped;       // What comes after the last result; its kind is 0 for a plain end.
    RillProvenance delivered; // The place of the latest result.
    RillEvent changed;
};

RillOverlap *rill_overlap_open(RillPull pull, void *source, RillBody body, void *context,
                               int64_t concurrency) {
    RillOverlap *overlap = rill_alloc(sizeof *overlap);
    *overlap = (RillOverlap){.pull = pull,
                             .source = source,
                             .body = body,
                             .context = context,
                             .concurrency = concurrency ? concurrency : RILL_DEFAULT_CONCURRENCY};
    return overlap;
}

void rill_overlap_note_places(RillOverlap *overlap, RillLocate locate) { overlap->locate = locate; }

bool rill_overlap_locate(RillOverlap *overlap, RillProvenance *provenance) {
    return rill_locate_saved(&overlap->delivered, provenance);
}

static void cancel_jobs(RillOverlap *overlap) {
    overlap->exhausted = true;
    for (Job *job = overlap->first; job; job = job->later) rill_task_cancel(&job->task);
    overlap->running = 0;
}

static void run_job(RillTask *task) {
    Job *job = (Job *)task;
    RillOverlap *overlap = job->overlap;
    RillValue element = overlap->pull(job->at, overlap->source);
    overlap->puller = NULL;
    overlap->exhausted = !rill_is_set(element);
    rill_notify(&overlap->changed);
    if (!rill_is_set(element)) return;

    RillProvenance place;
    if (overlap->locate && overlap->locate(overlap->source, &place)) job->place = place;
    RillWitness witness;
    rill_witness_enter(&witness, rill_locate_saved, NULL, &job->place);
    job->result = overlap->body(job->at, overlap->context, element);
    rill_witness_leave(&witness);
}

static void end_job(RillTask *task, const RillUnwind *escaped) {
    Job *job = (Job *)task;
    RillOverlap *overlap = job->overlap;
    overlap->running--;
    job->finished = !escaped;
    rill_notify(&overlap->changed);
    if (!escaped) return;

    overlap->escaped = *escaped;
    overlap->exhausted = true;
    // A halt in the input lets the bodies of earlier elements finish.
    if (overlap->puller != job) cancel_jobs(overlap);
}

static void start_job(RillAt at, RillOverlap *overlap) {
    Job *job = rill_new(sizeof *job);
    rill_task_init_helper(&job->task, run_job, end_job);
    job->overlap = overlap;
    job->at = at;
    *(overlap->first ? &overlap->last->later : &overlap->first) = job;
    overlap->last = overlap->puller = job;
    overlap->queued++;
    overlap->running++;
    rill_task_start(at, &job->task);
    if (++overlap->started % STARTS_BETWEEN_TURNS == 0) rill_give_way(at);
}

static bool has_room(const RillOverlap *overlap) {
    if (overlap->running > 0 && rill_stacks_are_scarce()) return false;
    return !overlap->exhausted && !overlap->puller && overlap->running < overlap->concurrency &&
           overlap->queued - overlap->running < MOST_HELD_BACK;
}

static RillValue take_first(RillOverlap *overlap) {
    Job *job = overlap->first;
    RILL_ASSERT(job->finished && overlap->queued > 0);
    overlap->first = job->later;
    job->later = NULL;
    overlap->queued--;
    overlap->delivered = job->place;
    return job->result;
}

RillValue rill_overlap_next(RillAt at, RillOverlap *overlap) {
    rill_require_main_thread(at);
    for (;;) {
        if (overlap->first && overlap->first->finished) {
            RillValue result = take_first(overlap);
            if (rill_is_set(result)) return result;
        } else if (has_room(overlap)) {
            start_job(at, overlap);
        } else if (overlap->running > 0) {
            rill_park(at, &overlap->changed);
        } else {
            if (overlap->escaped.kind) rill_throw(overlap->escaped);
            return rill_unset();
        }
    }
}

void rill_overlap_close(RillOverlap *overlap) {
    cancel_jobs(overlap);
    overlap->first = overlap->last = NULL;
}

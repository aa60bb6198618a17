#include "async/clock.h"

#include "core/heap.h"
#include "lang/temporal.h"

#include <limits.h>
#include <math.h>
#include <string.h>
#include <time.h>

static const double MONTH_MS = 30 * 24 * 3600 * 1000.0;

static bool is_virtual;
static double virtual_now;

// A binary heap whose root is slot 1.
static RillTimer **heap;
static size_t count, capacity;
static uint64_t starts;

double rill_clock_now(void) {
    if (is_virtual) return virtual_now;
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
}

double rill_clock_span(RillValue duration) {
    return rill_duration_months(duration) * MONTH_MS + rill_duration_ms(duration);
}

void rill_clock_make_virtual(void) { is_virtual = true; }

bool rill_clock_skip(void) {
    if (!is_virtual || count == 0) return false;
    if (heap[1]->deadline > virtual_now) virtual_now = heap[1]->deadline;
    return true;
}

static bool precedes(const RillTimer *a, const RillTimer *b) {
    return a->deadline != b->deadline ? a->deadline < b->deadline : a->order < b->order;
}

static void place(RillTimer *timer, size_t slot) {
    heap[slot] = timer;
    timer->slot = slot;
}

// Fills the gap at `slot` with `timer`, moving the gap up or down until the heap is in order.
static void settle(RillTimer *timer, size_t slot) {
    for (; slot > 1 && precedes(timer, heap[slot / 2]); slot /= 2) place(heap[slot / 2], slot);
    for (size_t child = 2 * slot; child <= count; slot = child, child *= 2) {
        if (child < count && precedes(heap[child + 1], heap[child])) child++;
        if (!precedes(heap[child], timer)) break;
        place(heap[child], slot);
    }
    place(timer, slot);
}

static void grow(void) {
    size_t larger = capacity ? 2 * capacity : 16;
    RillTimer **copy = rill_alloc(larger * sizeof *copy);
    if (heap) memcpy(copy, heap, capacity * sizeof *copy);
    heap = copy;
    capacity = larger;
}

void rill_timer_start(RillTimer *timer, double deadline, void (*fire)(RillTimer *timer)) {
    if (count + 1 >= capacity) grow();
    *timer = (RillTimer){.fire = fire, .deadline = deadline, .order = starts++};
    settle(timer, ++count);
}

void rill_timer_stop(RillTimer *timer) {
    if (timer->slot == 0) return;
    RillTimer *last = heap[count];
    heap[count--] = NULL;
    if (last != timer) settle(last, timer->slot);
    timer->slot = 0;
}

double rill_timers_delay(void) {
    if (count == 0) return INFINITY;
    double delay = heap[1]->deadline - rill_clock_now();
    return delay > 0 ? delay : 0;
}

void rill_timers_fire(void) {
    if (count == 0) return;
    double now = rill_clock_now();
    while (count > 0 && heap[1]->deadline <= now) {
        RillTimer *timer = heap[1];
        rill_timer_stop(timer);
        timer->fire(timer);
    }
}

int rill_poll_timeout(double delay) {
    if (delay == INFINITY) return -1;
    return delay < INT_MAX ? (int)ceil(delay) : INT_MAX;
}

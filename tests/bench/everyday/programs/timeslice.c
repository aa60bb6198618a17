// Shares a processor among jobs in turns, from a queue whose front goes to the back until it is
// done.
#include <stdio.h>
#include <stdlib.h>

enum { QUANTUM = 4, CAPACITY = 1024 };
typedef struct {
    long arrived, left;
} Job;

static Job job(long id) { return (Job){id * 21, 1 + id * id % 37}; }

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    Job queue[CAPACITY];
    size_t front = 0, back = 0;
    long n = atol(argv[1]), next = 0, now = 0, waited = 0, turns = 0;
    while (next < n || front < back) {
        if (next < n && (front == back || job(next).arrived <= now)) {
            Job arrival = job(next++);
            if (back - front == CAPACITY) abort();
            queue[back++ % CAPACITY] = arrival;
            if (arrival.arrived > now) now = arrival.arrived;
            continue;
        }
        Job running = queue[front++ % CAPACITY];
        long used = running.left < QUANTUM ? running.left : QUANTUM;
        now += used;
        running.left -= used;
        if (running.left)
            queue[back++ % CAPACITY] = running;
        else
            waited += now - running.arrived;
        turns++;
    }
    printf("%ld turns, %ld ticks from arrival to end\n", turns, waited);
}

// Generates the clicks of a Geiger counter and groups those that come close together into bursts.
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    long seed;
    double time;
} Counter;

typedef struct {
    double start, end;
    long size;
} Burst;

typedef struct {
    long bursts, largest;
    double busy;
} Summary;

static double next_click(Counter *counter) {
    long seed = counter->seed = counter->seed * 48271 % 2147483647;
    counter->time += seed % 5 == 0 ? 50 + seed % 400 : 1 + seed % 23;
    return counter->time;
}

static void record(Summary *summary, Burst burst) {
    if (burst.size < 3) return;
    summary->bursts++;
    if (burst.size > summary->largest) summary->largest = burst.size;
    summary->busy += burst.end - burst.start;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long count = strtol(argv[1], NULL, 10);
    Counter counter = {2024, 0};
    Burst burst = {0, 0, 0};
    Summary summary = {0, 0, 0};
    for (long i = 0; i < count; i++) {
        double time = next_click(&counter);
        if (burst.size > 0 && time - burst.end <= 30) {
            burst.end = time;
            burst.size++;
        } else {
            record(&summary, burst);
            burst = (Burst){time, time, 1};
        }
    }
    record(&summary, burst);
    printf("%ld bursts, the largest of %ld clicks, lasting %.0f ms in all\n", summary.bursts,
           summary.largest, summary.busy);
    return 0;
}

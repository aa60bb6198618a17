// Sends jobs to a simulated flaky service, trying each up to four times with a doubling pause.
#include <stdio.h>
#include <stdlib.h>

typedef enum { ANSWERED, BUSY, GARBLED } Outcome;

typedef struct {
    int attempts;
    double paused, size;
} Result;

static Outcome service(long job, int attempt, double *size) {
    long r = (job * 7919 + attempt * 104729) % 2147483647 * 48271 % 2147483647;
    long mood = r * (attempt + 3) % 101;
    if (mood < 18) return BUSY;
    if (mood < 24) return GARBLED;
    *size = 1 + r % 4096;
    return ANSWERED;
}

static Result send_job(long job) {
    Result result = {0, 0, 0};
    while (result.attempts < 4 && service(job, result.attempts++, &result.size) != ANSWERED)
        result.paused = 2 * result.paused + 50;
    return result;
}

int main(int argc, char **argv) {
    if (argc != 2) {
        fprintf(stderr, "usage: backoff JOBS\n");
        return 2;
    }
    long jobs = strtol(argv[1], NULL, 10), calls = 0, lost = 0;
    double paused = 0, bytes = 0;
    for (long job = 0; job < jobs; job++) {
        Result result = send_job(job);
        calls += result.attempts;
        paused += result.paused;
        bytes += result.size;
        if (result.size == 0) lost++;
    }
    printf("%ld jobs took %ld calls and %.0f ms of pauses\n", jobs, calls, paused);
    printf("%.0f bytes came back, and %ld jobs were given up\n", bytes, lost);
    return 0;
}

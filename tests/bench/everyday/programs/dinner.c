// Counts the seatings at a round table that keep rivals apart, and finds the one with the best
// talk.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    long ways;
    double best;
} Result;

static bool rivals(int a, int b) { return (a + b) % 4 == 2; }

static int talk(int a, int b) { return (a + 3) * (b + 3) % 17; }

static void swap(int *a, int *b) {
    int old = *a;
    *a = *b;
    *b = old;
}

static void seat(int last, int *standing, int left, double score, Result *result) {
    if (left == 0) {
        if (rivals(last, 0)) return;
        score += talk(last, 0);
        result->ways++;
        if (score > result->best) result->best = score;
        return;
    }
    for (int i = 0; i < left; i++) {
        int guest = standing[i];
        if (rivals(last, guest)) continue;
        swap(&standing[0], &standing[i]);
        seat(guest, standing + 1, left - 1, score + talk(last, guest), result);
        swap(&standing[0], &standing[i]);
    }
}

int main(int argc, char **argv) {
    if (argc != 2) {
        fprintf(stderr, "usage: dinner GUESTS\n");
        return 2;
    }
    int guests = (int)strtol(argv[1], NULL, 10);
    int *everyone = calloc(guests, sizeof *everyone);
    if (!everyone) return 1;
    for (int i = 0; i < guests; i++) everyone[i] = i;

    // Guest 0 is the host, who sits first.
    Result result = {0, 0};
    seat(0, everyone + 1, guests - 1, 0, &result);
    printf("%ld peaceful seatings of %d; the best scores %.0f\n", result.ways, guests, result.best);
    free(everyone);
    return 0;
}

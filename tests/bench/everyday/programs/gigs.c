// The best fees from gigs that must not overlap, by a table over the gigs in order of their ends.
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    long start, finish;
    double fee;
} Gig;

// How many gigs are over by this time.
static long over_by(const Gig *gigs, long n, long time) {
    long low = 0, high = n;
    while (low < high) {
        long middle = (low + high) / 2;
        if (gigs[middle].finish <= time)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long n = atol(argv[1]);
    Gig *gigs = malloc(n * sizeof *gigs);
    for (long i = 0; i < n; i++) {
        long finish = 5 * i + i * 7 % 5;
        gigs[i] = (Gig){finish - 1 - i * 7919 % 97, finish, 20 + i * i % 181};
    }
    double *best = calloc(n + 1, sizeof *best);
    for (long i = 0; i < n; i++) {
        double with = gigs[i].fee + best[over_by(gigs, n, gigs[i].start)];
        best[i + 1] = with > best[i] ? with : best[i];
    }
    printf("earns %.0f, %.0f by half time\n", best[n], best[n / 2]);
}

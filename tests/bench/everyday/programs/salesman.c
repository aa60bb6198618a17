/* Finds the shortest round trip through all the towns, by dynamic programming over sets. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { MOST = 24 };

static const double unreachable = 1e9;
static double distance[MOST][MOST];

static double shortest(int home, double best[][home], long set, int end) {
    long rest = set - (1L << end);
    if (rest == 0) return distance[home][end];
    double least = unreachable;
    for (int town = 0; town < home; town++) {
        if (!(rest >> town & 1)) continue;
        double length = best[rest][town] + distance[town][end];
        if (length < least) least = length;
    }
    return least;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    int count = strtol(argv[1], NULL, 10), home = count - 1;
    if (count < 2 || count > MOST) return 2;
    double x[MOST], y[MOST];
    for (int i = 0; i < count; i++) {
        x[i] = (i * i * 37 + 11) % 101;
        y[i] = (i * i * i * 17 + i * 29) % 103;
    }
    for (int a = 0; a < count; a++)
        for (int b = 0; b < count; b++)
            distance[a][b] = round(sqrt(pow(x[a] - x[b], 2) + pow(y[a] - y[b], 2)));

    long sets = 1L << home;
    double(*best)[home] = malloc(sets * sizeof *best);
    if (!best) return 1;
    for (long set = 0; set < sets; set++)
        for (int end = 0; end < home; end++)
            best[set][end] = set >> end & 1 ? shortest(home, best, set, end) : unreachable;

    double length = unreachable;
    for (int end = 0; end < home; end++)
        length = fmin(length, best[sets - 1][end] + distance[end][home]);
    printf("the shortest tour of %d towns has length %.0f\n", count, length);
    free(best);
    return 0;
}

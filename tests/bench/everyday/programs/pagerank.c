// Ranks linked pages by a hundred rounds of power iteration.
#include <stdio.h>
#include <stdlib.h>

static const double DAMPING = 0.85;

typedef struct {
    long count, *from;
} Sources;

int main(int argc, char **argv) {
    long n = atol(argv[1]), *links_out = calloc(n, sizeof *links_out);
    Sources *sources = malloc(n * sizeof *sources);
    double *ranks = malloc(n * sizeof *ranks), *shares = malloc(n * sizeof *shares);
    for (long page = 0; page < n; page++) {
        long count = 2 + page % 9, *from = malloc(count * sizeof *from);
        for (long k = 0; k < count; k++) {
            from[k] = (page * (k + 3) + k * k * 101 + 1) % n;
            links_out[from[k]]++;
        }
        sources[page] = (Sources){count, from};
        ranks[page] = 1;
    }
    for (int round = 0; round < 100; round++) {
        for (long page = 0; page < n; page++)
            shares[page] = links_out[page] ? ranks[page] / links_out[page] : 0;
        for (long page = 0; page < n; page++) {
            double sum = 0;
            for (long k = 0; k < sources[page].count; k++) sum += shares[sources[page].from[k]];
            ranks[page] = (1 - DAMPING) + DAMPING * sum;
        }
    }
    double highest = 0, total = 0;
    for (long page = 0; page < n; page++) {
        if (ranks[page] > highest) highest = ranks[page];
        total += ranks[page];
    }
    printf("highest %.6f, total %.3f\n", highest, total);
}

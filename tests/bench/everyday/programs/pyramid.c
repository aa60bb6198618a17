/* Finds the richest and the poorest path down a number pyramid. */
#include <stdio.h>
#include <stdlib.h>

static double stone(long row, long column) {
    return (row * 7919 + column * 104729 + row * column * 31) % 1009 % 100;
}

static double larger(double a, double b) { return a > b ? a : b; }
static double smaller(double a, double b) { return a < b ? a : b; }

static double best_path(long height, double (*choose)(double, double)) {
    double *best = calloc(height, sizeof *best);
    if (!best) exit(1);
    for (long i = 0; i < height; i++) best[i] = stone(height - 1, i);
    for (long row = height - 2; row >= 0; row--)
        for (long i = 0; i <= row; i++) best[i] = stone(row, i) + choose(best[i], best[i + 1]);
    double top = best[0];
    free(best);
    return top;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long height = strtol(argv[1], NULL, 10);
    double richest = best_path(height, larger), poorest = best_path(height, smaller);
    printf("%ld rows: richest path %.0f, poorest path %.0f\n", height, richest, poorest);
    return 0;
}

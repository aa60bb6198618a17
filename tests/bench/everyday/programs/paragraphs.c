/* Breaks a long run of words into lines with the least raggedness. */
#include <stdio.h>
#include <stdlib.h>

enum { WIDTH = 60 };

typedef struct {
    double cost;
    long start;
} Layout;

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long count = strtol(argv[1], NULL, 10), seed = 8;
    double *lengths = malloc(count * sizeof *lengths);
    Layout *best = malloc((count + 1) * sizeof *best);
    if (!lengths || !best) return 1;
    for (long i = 0; i < count; i++) {
        seed = seed * 48271 % 2147483647;
        lengths[i] = 1 + seed % 11;
    }

    best[0] = (Layout){0, 0};
    for (long end = 1; end <= count; end++) {
        Layout choice = {1e12, 0};
        double used = lengths[end - 1];
        for (long start = end - 1; start >= 0 && used <= WIDTH; start--) {
            double cost = best[start].cost + (WIDTH - used) * (WIDTH - used);
            if (cost < choice.cost) choice = (Layout){cost, start};
            if (start > 0) used += 1 + lengths[start - 1];
        }
        best[end] = choice;
    }

    long lines = 0;
    for (long end = count; end > 0; end = best[end].start) lines++;
    printf("%ld words on %ld lines, raggedness %.0f\n", count, lines, best[count].cost);
    free(lengths);
    free(best);
    return 0;
}

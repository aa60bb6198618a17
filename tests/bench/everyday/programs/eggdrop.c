// Finds the fewest drops that tell from which floor an egg breaks, for two to six eggs.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long floors = strtol(argv[1], NULL, 10);
    double *fewer = malloc((floors + 1) * sizeof *fewer);
    double *row = malloc((floors + 1) * sizeof *row);
    if (!fewer || !row) return 1;
    for (long height = 0; height <= floors; height++) fewer[height] = height;

    for (int eggs = 2; eggs <= 6; eggs++) {
        double total = 0;
        row[0] = 0;
        for (long height = 1; height <= floors; height++) {
            double best = INFINITY;
            for (long floor = 1; floor <= height; floor++) {
                double breaks = fewer[floor - 1], survives = row[height - floor];
                double worst = breaks > survives ? breaks : survives;
                if (worst < best) best = worst;
            }
            row[height] = best + 1;
            total += row[height];
        }
        printf("%d eggs: %.0f drops, %.0f over all heights\n", eggs, row[floors], total);
        double *old = fewer;
        fewer = row;
        row = old;
    }
    free(fewer);
    free(row);
    return 0;
}

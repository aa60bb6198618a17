// An elementary cellular automaton on a ring, whose centre column gives random bits.
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
    static const int rule[] = {0, 1, 1, 1, 1, 0, 0, 0};
    long width = atol(argv[1]), centre = width / 2, ones = 0, alive = 0;
    // Each row has a copy of the opposite end on either side.
    int *cells = calloc(width + 2, sizeof *cells), *next = calloc(width + 2, sizeof *next);
    cells[centre + 1] = 1;
    for (long age = 0; age < width; age++) {
        cells[0] = cells[width];
        cells[width + 1] = cells[1];
        for (long i = 1; i <= width; i++)
            next[i] = rule[cells[i - 1] * 4 + cells[i] * 2 + cells[i + 1]];
        ones += next[centre + 1];
        int *swap = cells;
        cells = next;
        next = swap;
    }
    for (long i = 1; i <= width; i++) alive += cells[i];
    printf("%ld ones in the centre, %ld cells alive\n", ones, alive);
}

// Heat spreads through a square plate from its hot upper edge.
#include <stdio.h>
#include <stdlib.h>

enum { SIDE = 150, EDGE = SIDE - 1 };

static void spread(double t[SIDE][SIDE], double next[SIDE][SIDE]) {
    for (int y = 1; y < EDGE; y++)
        for (int x = 1; x < EDGE; x++)
            next[y][x] = 0.25 * (t[y - 1][x] + t[y + 1][x] + t[y][x - 1] + t[y][x + 1]);
}

int main(int argc, char **argv) {
    long steps = atol(argv[1]);
    static double plates[2][SIDE][SIDE];
    for (int x = 0; x < SIDE; x++) plates[0][0][x] = plates[1][0][x] = 100;
    for (long i = 0; i < steps; i++) spread(plates[i % 2], plates[(i + 1) % 2]);
    double heat = 0;
    for (int y = 0; y < SIDE; y++)
        for (int x = 0; x < SIDE; x++) heat += plates[steps % 2][y][x];
    printf("mean temperature %.6f\n", heat / (SIDE * SIDE));
}

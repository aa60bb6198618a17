// Conway's Life on a 96 by 96 torus.
#include <stdio.h>
#include <stdlib.h>

enum { SIZE = 96 };

static void step(double grid[SIZE][SIZE], double next[SIZE][SIZE]) {
    for (int y = 0; y < SIZE; y++) {
        double *up = grid[(y + SIZE - 1) % SIZE], *row = grid[y], *down = grid[(y + 1) % SIZE];
        for (int x = 0; x < SIZE; x++) {
            int left = (x + SIZE - 1) % SIZE, right = (x + 1) % SIZE;
            double near = up[left] + up[x] + up[right] + row[left] + row[right] + down[left] +
                          down[x] + down[right];
            next[y][x] = near == 3 || (near == 2 && row[x] == 1);
        }
    }
}

int main(int argc, char **argv) {
    long generations = atol(argv[1]);
    static double grids[2][SIZE][SIZE];
    for (int y = 0; y < SIZE; y++)
        for (int x = 0; x < SIZE; x++) grids[0][y][x] = (x * x + y * 7 + x * y) % 5 < 2;
    for (long i = 0; i < generations; i++) step(grids[i % 2], grids[(i + 1) % 2]);
    double alive = 0;
    for (int y = 0; y < SIZE; y++)
        for (int x = 0; x < SIZE; x++) alive += grids[generations % 2][y][x];
    printf("%.0f\n", alive);
}

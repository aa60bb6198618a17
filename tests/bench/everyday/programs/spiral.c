// Numbers the cells of a square grid along an inward spiral, and sums its two diagonals.
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long n = strtol(argv[1], NULL, 10);
    int *grid = calloc(n * n, sizeof *grid);
    if (!grid) return 1;
    long x = 0, y = 0, dx = 1, dy = 0;
    for (long i = 1; i <= n * n; i++) {
        long nx = x + dx, ny = y + dy;
        if (nx < 0 || ny < 0 || nx == n || ny == n || grid[ny * n + nx]) {
            long old = dx;
            dx = -dy;
            dy = old;
        }
        grid[y * n + x] = i;
        x += dx;
        y += dy;
    }
    long falling = 0, rising = 0;
    for (long i = 0; i < n; i++) {
        falling += grid[i * n + i];
        rising += grid[i * n + n - 1 - i];
    }
    printf("diagonals %ld and %ld\n", falling, rising);
    free(grid);
}

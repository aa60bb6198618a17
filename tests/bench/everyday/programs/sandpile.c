// Topples a square heap of sand, all cells at once, until it is stable.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int n;

static int spills(const int *grid, int y, int x) {
    return y >= 0 && y < n && x >= 0 && x < n && grid[y * n + x] >= 4;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    n = atoi(argv[1]);
    int *grid = malloc(n * n * sizeof *grid), *next = malloc(n * n * sizeof *next);
    for (int i = 0; i < n * n; i++) grid[i] = 5;
    int rounds = 0, grains = 0;
    do {
        for (int y = 0; y < n; y++)
            for (int x = 0; x < n; x++)
                next[y * n + x] = grid[y * n + x] - 4 * spills(grid, y, x) +
                                  spills(grid, y - 1, x) + spills(grid, y + 1, x) +
                                  spills(grid, y, x - 1) + spills(grid, y, x + 1);
        int *old = grid;
        grid = next;
        next = old;
        rounds++;
    } while (memcmp(grid, next, n * n * sizeof *grid) != 0);
    for (int i = 0; i < n * n; i++) grains += grid[i];
    printf("%d grains after %d rounds\n", grains, rounds);
}

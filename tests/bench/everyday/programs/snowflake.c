/* Grows a snowflake on a hexagonal grid. */
#include <stdio.h>
#include <stdlib.h>

static const int around[6][2] = {{-1, 0}, {-1, 1}, {0, -1}, {0, 1}, {1, -1}, {1, 0}};

static void grow(int size, int grid[][size], int next[][size]) {
    for (int row = 1; row < size - 1; row++) {
        for (int column = 1; column < size - 1; column++) {
            if (grid[row][column]) {
                next[row][column] = 1;
                continue;
            }
            int count = 0;
            for (int i = 0; i < 6; i++) count += grid[row + around[i][0]][column + around[i][1]];
            next[row][column] = count == 1 || count == 3;
        }
    }
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    int steps = strtol(argv[1], NULL, 10), size = 2 * steps + 3;
    int(*grid)[size] = calloc(size, sizeof *grid), (*next)[size] = calloc(size, sizeof *next);
    if (!grid || !next) return 1;
    grid[steps + 1][steps + 1] = 1;
    for (int step = 0; step < steps; step++) {
        grow(size, grid, next);
        int(*old)[size] = grid;
        grid = next;
        next = old;
    }
    int total = 0, thinnest = size;
    for (int row = 0; row < size; row++) {
        int ice = 0;
        for (int column = 0; column < size; column++) ice += grid[row][column];
        total += ice;
        if (ice > 0 && ice < thinnest) thinnest = ice;
    }
    printf("%d cells of ice after %d steps, %d in the thinnest row\n", total, steps, thinnest);
    free(grid);
    free(next);
    return 0;
}

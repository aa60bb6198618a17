// Counts the saddle points of many small grids, which are least in their row and greatest in their
// column.
#include <stdio.h>
#include <stdlib.h>

enum { SIZE = 12 };

static int saddles(int grid[SIZE][SIZE]) {
    int lows[SIZE], count = 0;
    for (int y = 0; y < SIZE; y++) {
        lows[y] = grid[y][0];
        for (int x = 1; x < SIZE; x++)
            if (grid[y][x] < lows[y]) lows[y] = grid[y][x];
    }
    for (int x = 0; x < SIZE; x++) {
        int high = grid[0][x];
        for (int y = 1; y < SIZE; y++)
            if (grid[y][x] > high) high = grid[y][x];
        for (int y = 0; y < SIZE; y++) count += grid[y][x] == high && lows[y] == high;
    }
    return count;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long n = strtol(argv[1], NULL, 10);
    long total = 0;
    for (long seed = 0; seed < n; seed++) {
        int grid[SIZE][SIZE];
        for (int y = 0; y < SIZE; y++)
            for (int x = 0; x < SIZE; x++)
                grid[y][x] = ((seed + y * 5) * (x + 2) + y * y) % 23 % 7 + (seed + y) % 9;
        total += saddles(grid);
    }
    printf("%ld saddle points\n", total);
}

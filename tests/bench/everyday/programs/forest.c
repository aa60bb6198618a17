// Grows a forest on a wrapping grid, where lightning starts fires that spread from tree to tree.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

typedef enum { BARE, TREE, FIRE } Cell;

static Cell fate(const Cell *grid, const long *luck, long size, long x, long y, long day) {
    Cell cell = grid[y * size + x];
    if (cell == FIRE) return BARE;
    long roll = luck[y * size + x] * day % 1000003;
    if (cell == BARE) return roll < 20000 ? TREE : BARE;
    bool threatened =
        grid[(y + 1) % size * size + x] == FIRE || grid[(y + size - 1) % size * size + x] == FIRE ||
        grid[y * size + (x + 1) % size] == FIRE || grid[y * size + (x + size - 1) % size] == FIRE;
    return threatened || roll < 50 ? FIRE : TREE;
}

int main(int argc, char **argv) {
    if (argc != 3) {
        fprintf(stderr, "usage: forest SIZE DAYS\n");
        return 2;
    }
    long size = strtol(argv[1], NULL, 10), days = strtol(argv[2], NULL, 10), count = size * size;
    long *luck = calloc(count, sizeof *luck);
    Cell *grid = calloc(count, sizeof *grid), *next = calloc(count, sizeof *next);
    if (!luck || !grid || !next) return 1;

    long seed = 808;
    for (long i = 0; i < count; i++) {
        luck[i] = seed;
        grid[i] = seed % 100 < 45 ? TREE : BARE;
        seed = seed * 48271 % 2147483647;
    }
    for (long day = 1; day <= days; day++) {
        for (long y = 0; y < size; y++)
            for (long x = 0; x < size; x++) next[y * size + x] = fate(grid, luck, size, x, y, day);
        Cell *old = grid;
        grid = next;
        next = old;
    }

    long census[3] = {0};
    for (long i = 0; i < count; i++) census[grid[i]]++;
    printf("after %ld days: %ld trees, %ld on fire, %ld bare\n", days, census[TREE], census[FIRE],
           census[BARE]);
    free(luck);
    free(grid);
    free(next);
    return 0;
}

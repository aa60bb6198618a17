// Runs the Wireworld automaton on a lattice of wires with a few breaks and sparks.
#include <stdio.h>
#include <stdlib.h>

enum { EMPTY, HEAD, TAIL, WIRE };

static unsigned char first_cell(int n, int y, int x) {
    int edge = x == 0 || y == 0 || x == n - 1 || y == n - 1;
    int noise = (x * x * 7 + y * 131 + x * y) % 97;
    if (edge || (x % 4 != 1 && y % 5 != 1) || noise < 6) return EMPTY;
    return noise == 50 ? HEAD : noise == 51 ? TAIL : WIRE;
}

static unsigned char next_cell(const unsigned char *grid, int n, int y, int x) {
    switch (grid[y * n + x]) {
    case EMPTY: return EMPTY;
    case HEAD: return TAIL;
    case TAIL: return WIRE;
    }
    int heads = 0;
    for (int row = y - 1; row <= y + 1; row++)
        for (int col = x - 1; col <= x + 1; col++) heads += grid[row * n + col] == HEAD;
    return heads == 1 || heads == 2 ? HEAD : WIRE;
}

int main(int argc, char **argv) {
    if (argc != 3) return 2;
    int n = (int)strtol(argv[1], NULL, 10), generations = (int)strtol(argv[2], NULL, 10);
    unsigned char *grid = calloc(n, n), *next = calloc(n, n);
    if (!grid || !next) return 1;
    for (int y = 0; y < n; y++)
        for (int x = 0; x < n; x++) grid[y * n + x] = first_cell(n, y, x);

    for (int g = 0; g < generations; g++) {
        for (int y = 0; y < n; y++)
            for (int x = 0; x < n; x++) next[y * n + x] = next_cell(grid, n, y, x);
        unsigned char *old = grid;
        grid = next;
        next = old;
    }
    int census[4] = {0};
    for (int i = 0; i < n * n; i++) census[grid[i]]++;
    printf("after %d generations: %d heads, %d tails, %d idle wires\n", generations, census[HEAD],
           census[TAIL], census[WIRE]);
    free(grid);
    free(next);
    return 0;
}

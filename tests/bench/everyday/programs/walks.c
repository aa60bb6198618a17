/* Counts the self-avoiding walks of a given length on a square lattice. */
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    double walks, spread;
} Tally;

static int length, side, moves[4];
static bool *visited;

static double squared_distance(int cell) {
    double dx = cell % side - length, dy = cell / side - length;
    return dx * dx + dy * dy;
}

static Tally extend(int cell, int left) {
    if (left == 0) return (Tally){1, squared_distance(cell)};
    Tally total = {0, 0};
    visited[cell] = true;
    for (int i = 0; i < 4; i++) {
        int next = cell + moves[i];
        if (visited[next]) continue;
        Tally found = extend(next, left - 1);
        total.walks += found.walks;
        total.spread += found.spread;
    }
    visited[cell] = false;
    return total;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    length = strtol(argv[1], NULL, 10);
    side = 2 * length + 1;
    moves[0] = 1;
    moves[1] = -1;
    moves[2] = side;
    moves[3] = -side;
    visited = calloc(side * side, sizeof *visited);
    if (!visited) return 1;
    Tally all = extend(length * side + length, length);
    printf("%.0f walks of %d steps, mean squared distance %.4f\n", all.walks, length,
           all.spread / all.walks);
    free(visited);
    return 0;
}

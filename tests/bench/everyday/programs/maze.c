// Breadth-first search from the corner of a square maze.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

static bool is_wall(long x, long y) { return (x * x * 3 + y * y * 5 + x * y + x) % 11 == 4; }

int main(int argc, char **argv) {
    static const struct { int dx, dy; } moves[] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};
    long side = atol(argv[1]), cells = side * side, head = 0, tail = 0;
    long *queue = malloc(cells * sizeof *queue);
    double *distance = malloc(cells * sizeof *distance);
    for (long i = 0; i < cells; i++) distance[i] = -1;
    distance[0] = 0;
    queue[tail++] = 0;
    while (head < tail) {
        long cell = queue[head++];
        for (int i = 0; i < 4; i++) {
            long x = cell % side + moves[i].dx, y = cell / side + moves[i].dy;
            if (x < 0 || y < 0 || x >= side || y >= side || is_wall(x, y)) continue;
            long next = y * side + x;
            if (distance[next] >= 0) continue;
            distance[next] = distance[cell] + 1;
            queue[tail++] = next;
        }
    }
    long reached = 0;
    double farthest = 0;
    for (long i = 0; i < cells; i++) {
        reached += distance[i] >= 0;
        if (distance[i] > farthest) farthest = distance[i];
    }
    printf("%ld cells, the farthest %.0f steps away\n", reached, farthest);
}

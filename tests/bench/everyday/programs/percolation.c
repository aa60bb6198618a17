// Pours water on random porous grids and reports how far it seeps at each porosity.
#include <stdio.h>
#include <stdlib.h>

enum { ROCK, OPEN, WET };
typedef struct {
    int row, col;
} Cell;

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    int n = (int)strtol(argv[1], NULL, 10);
    size_t cells = (size_t)n * n;
    char *grid = malloc(cells);
    Cell *queue = malloc((4 * cells + n) * sizeof *queue);
    if (!grid || !queue) return 1;

    for (int porosity = 50; porosity < 75; porosity += 4) {
        long seed = porosity;
        for (size_t i = 0; i < cells; i++) {
            seed = seed * 48271 % 2147483647;
            grid[i] = seed % 100 < porosity ? OPEN : ROCK;
        }
        size_t head = 0, tail = 0;
        int wet = 0, depth = 0;
        for (int c = 0; c < n; c++) queue[tail++] = (Cell){0, c};
        while (head < tail) {
            int r = queue[head].row, c = queue[head].col;
            head++;
            if (r < 0 || r >= n || c < 0 || c >= n || grid[r * n + c] != OPEN) continue;
            grid[r * n + c] = WET;
            queue[tail++] = (Cell){r + 1, c};
            queue[tail++] = (Cell){r - 1, c};
            queue[tail++] = (Cell){r, c + 1};
            queue[tail++] = (Cell){r, c - 1};
            wet++;
            if (r + 1 > depth) depth = r + 1;
        }
        printf("%d%%: %d wet cells, depth %d, %s\n", porosity, wet, depth,
               depth == n ? "leaks" : "holds");
    }
    free(grid);
    free(queue);
    return 0;
}

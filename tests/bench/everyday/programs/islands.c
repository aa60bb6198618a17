// Counts the islands on a map by flooding each from a stack.
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    long row, column;
} Place;

static long flood(long side, char grid[side][side], Place *todo, Place start) {
    long count = 0, area = 0;
    todo[count++] = start;
    while (count > 0) {
        count--;
        long r = todo[count].row, c = todo[count].column;
        if (r < 0 || r >= side || c < 0 || c >= side || grid[r][c] != '#') continue;
        grid[r][c] = '~';
        todo[count++] = (Place){r - 1, c};
        todo[count++] = (Place){r + 1, c};
        todo[count++] = (Place){r, c - 1};
        todo[count++] = (Place){r, c + 1};
        area++;
    }
    return area;
}

int main(int argc, char **argv) {
    long side = atol(argv[1]), seed = 9, islands = 0, largest = 0;
    char(*grid)[side] = malloc(side * sizeof *grid);
    Place *todo = malloc((3 * side * side + 1) * sizeof *todo);
    for (long y = 0; y < side; y++) {
        for (long x = 0; x < side; x++) {
            seed = seed * 48271 % 2147483647;
            grid[y][x] = seed % 100 < 45 ? '#' : '.';
        }
    }
    for (long y = 0; y < side; y++) {
        for (long x = 0; x < side; x++) {
            if (grid[y][x] != '#') continue;
            long area = flood(side, grid, todo, (Place){y, x});
            islands++;
            if (area > largest) largest = area;
        }
    }
    printf("%ld islands, the largest of %ld squares\n", islands, largest);
}

// Lets rain run downhill from every cell of a rough landscape, and measures the basins that it ends
// in.
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    long x, y;
} Point;

static const Point sides[4] = {{0, -1}, {-1, 0}, {1, 0}, {0, 1}};

static Point lowest(const double *height, long size, Point here) {
    Point best = here;
    for (int i = 0; i < 4; i++) {
        Point p = {here.x + sides[i].x, here.y + sides[i].y};
        if (p.x < 0 || p.x >= size || p.y < 0 || p.y >= size) continue;
        if (height[p.y * size + p.x] < height[best.y * size + best.x]) best = p;
    }
    return best;
}

static long sink(const double *height, long size, Point here) {
    for (;;) {
        Point next = lowest(height, size, here);
        if (next.x == here.x && next.y == here.y) return here.y * size + here.x;
        here = next;
    }
}

typedef struct {
    long sink, cells;
} Basin;

static void count_cell(Basin *table, size_t slots, long end) {
    size_t at = (size_t)end * 2654435761u % slots;
    while (table[at].cells > 0 && table[at].sink != end) at = (at + 1) % slots;
    table[at].sink = end;
    table[at].cells++;
}

int main(int argc, char **argv) {
    if (argc != 2) {
        fprintf(stderr, "usage: drainage SIZE\n");
        return 2;
    }
    long size = strtol(argv[1], NULL, 10), seed = 1927;
    size_t slots = size * size;
    double *height = calloc(size * size, sizeof *height);
    Basin *table = calloc(slots, sizeof *table);
    if (!height || !table) return 1;
    for (long y = 0; y < size; y++) {
        for (long x = 0; x < size; x++) {
            height[y * size + x] = labs(x % 40 - 20) * 9 + labs(y % 30 - 15) * 9 + seed % 14;
            seed = seed * 48271 % 2147483647;
        }
    }

    for (long y = 0; y < size; y++)
        for (long x = 0; x < size; x++) count_cell(table, slots, sink(height, size, (Point){x, y}));

    long basins = 0, largest = 0, puddles = 0;
    for (size_t i = 0; i < slots; i++) {
        if (table[i].cells > 0) basins++;
        if (table[i].cells == 1) puddles++;
        if (table[i].cells > largest) largest = table[i].cells;
    }
    printf("%ld basins, the largest of %ld cells, and %ld of only one\n", basins, largest, puddles);
    free(height);
    free(table);
    return 0;
}

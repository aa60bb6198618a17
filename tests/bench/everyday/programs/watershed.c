// Follows the rain downhill from every cell of a hilly map and measures the basins it collects in.
#include <stdio.h>
#include <stdlib.h>

static int sink(const double *height, int n, int x, int y) {
    static const int dx[] = {0, -1, 1, 0}, dy[] = {-1, 0, 0, 1};
    for (;;) {
        int low_x = x, low_y = y;
        for (int d = 0; d < 4; d++) {
            int nx = x + dx[d], ny = y + dy[d];
            if (nx < 0 || nx >= n || ny < 0 || ny >= n) continue;
            if (height[ny * n + nx] < height[low_y * n + low_x]) {
                low_x = nx;
                low_y = ny;
            }
        }
        if (low_x == x && low_y == y) return y * n + x;
        x = low_x;
        y = low_y;
    }
}

typedef struct {
    int cell, size;
} Basin;

static Basin *basin(Basin *table, size_t slots, int cell) {
    size_t i = (size_t)cell * 2654435761u % slots;
    while (table[i].size && table[i].cell != cell) i = (i + 1) % slots;
    table[i].cell = cell;
    return &table[i];
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    int n = (int)strtol(argv[1], NULL, 10);
    size_t slots = (size_t)n * n + 1;
    double *height = malloc((size_t)n * n * sizeof *height);
    Basin *table = calloc(slots, sizeof *table);
    if (!height || !table) return 1;

    for (long y = 0; y < n; y++)
        for (long x = 0; x < n; x++)
            height[y * n + x] = labs(x % 46 - 23) * 9 + labs(y % 34 - 17) * 11 +
                                (x * x * 31 + y * y * 17 + x * y) % 23;
    for (int y = 0; y < n; y++)
        for (int x = 0; x < n; x++) basin(table, slots, sink(height, n, x, y))->size++;

    int basins = 0, puddles = 0, top[3] = {0};
    for (size_t i = 0; i < slots; i++) {
        int size = table[i].size;
        if (size == 0) continue;
        basins++;
        puddles += size < 10;
        for (int k = 0; k < 3; k++) {
            if (size <= top[k]) continue;
            int displaced = top[k];
            top[k] = size;
            size = displaced;
        }
    }
    printf("%d basins, %d of them puddles; the largest are %d, %d, %d\n", basins, puddles, top[0],
           top[1], top[2]);
    free(height);
    free(table);
    return 0;
}

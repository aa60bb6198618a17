// Measures the land and the coast on a square map.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

static bool is_sea(const bool *map, long n, long x, long y) {
    return x < 0 || y < 0 || x >= n || y >= n || !map[y * n + x];
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long n = strtol(argv[1], NULL, 10);
    bool *map = calloc(n * n, sizeof *map);
    if (!map) return 1;
    for (long y = 0; y < n; y++)
        for (long x = 0; x < n; x++) map[y * n + x] = (x * x + 3 * y * y + x * y) % 101 < 58;
    long land = 0, coast = 0;
    for (long y = 0; y < n; y++) {
        for (long x = 0; x < n; x++) {
            if (!map[y * n + x]) continue;
            land++;
            coast += is_sea(map, n, x - 1, y) + is_sea(map, n, x + 1, y) +
                     is_sea(map, n, x, y - 1) + is_sea(map, n, x, y + 1);
        }
    }
    printf("%ld cells of land, %ld of coast\n", land, coast);
    free(map);
}

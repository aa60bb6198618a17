// Counts the ways to reach each target from six tiles, taking them one at a time with + - * or /.
#include <stdio.h>
#include <stdlib.h>

enum { TILES = 6 };

static void without(const long *tiles, int count, long tile, long *rest) {
    for (int i = 0; i < count; i++)
        if (tiles[i] != tile) *rest++ = tiles[i];
}

static long ways(long total, const long *left, int count, long target) {
    if (total == target) return 1;
    long found = 0, rest[TILES];
    for (int i = 0; i < count; i++) {
        long tile = left[i];
        without(left, count, tile, rest);
        found += ways(total + tile, rest, count - 1, target);
        found += ways(total * tile, rest, count - 1, target);
        if (total > tile) found += ways(total - tile, rest, count - 1, target);
        if (total % tile == 0) found += ways(total / tile, rest, count - 1, target);
    }
    return found;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    const long tiles[TILES] = {75, 50, 8, 7, 3, 2};
    long n = atol(argv[1]), *counts = calloc(n, sizeof *counts), rest[TILES], all = 0, missed = 0;
    for (long t = 0; t < n; t++) {
        for (int i = 0; i < TILES; i++) {
            without(tiles, TILES, tiles[i], rest);
            counts[t] += ways(tiles[i], rest, TILES - 1, 500 + t);
        }
        all += counts[t];
        missed += counts[t] == 0;
    }
    printf("%ld ways, %ld targets out of reach\n", all, missed);
}

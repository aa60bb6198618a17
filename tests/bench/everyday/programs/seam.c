// The cheapest seam from the top of a picture to its bottom, where a step costs the local contrast.
#include <stdio.h>
#include <stdlib.h>

static int min(int a, int b) { return a < b ? a : b; }

static int contrast(const int *row, int x, int n) {
    return abs(row[x] - row[x + 1 < n ? x + 1 : 0]);
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    int n = atoi(argv[1]);
    if (n < 1) return 2;
    int *picture = malloc(n * n * sizeof *picture);
    for (long y = 0; y < n; y++)
        for (long x = 0; x < n; x++) picture[y * n + x] = (x * x + 3 * x * y + 7 * y) % 251;
    int *above = calloc(n, sizeof *above), *row = calloc(n, sizeof *row);
    for (int y = 0; y < n; y++) {
        for (int x = 0; x < n; x++) {
            int left = above[x > 0 ? x - 1 : x], right = above[x + 1 < n ? x + 1 : x];
            row[x] = min(above[x], min(left, right)) + contrast(picture + y * n, x, n);
        }
        int *old = above;
        above = row;
        row = old;
    }
    int cheapest = above[0], dearest = above[0];
    for (int x = 1; x < n; x++) {
        cheapest = min(cheapest, above[x]);
        if (above[x] > dearest) dearest = above[x];
    }
    printf("cheapest %d, dearest %d\n", cheapest, dearest);
}

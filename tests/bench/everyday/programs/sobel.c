// Finds the edges in a square picture with Sobel's operator, and counts the strong ones.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static double gradient(const double *above, const double *row, const double *below, long x) {
    double right = above[x + 1] + 2 * row[x + 1] + below[x + 1];
    double left = above[x - 1] + 2 * row[x - 1] + below[x - 1];
    double top = above[x - 1] + 2 * above[x] + above[x + 1];
    double bottom = below[x - 1] + 2 * below[x] + below[x + 1];
    return sqrt((right - left) * (right - left) + (bottom - top) * (bottom - top));
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long n = atol(argv[1]), inner = n - 2;
    double(*picture)[n] = malloc(n * sizeof *picture);
    for (long y = 0; y < n; y++)
        for (long x = 0; x < n; x++) picture[y][x] = (x * x + 3 * y * y + x * y) % 251;
    double(*edges)[inner] = malloc(inner * sizeof *edges);
    for (long y = 1; y < n - 1; y++)
        for (long x = 1; x < n - 1; x++)
            edges[y - 1][x - 1] = gradient(picture[y - 1], picture[y], picture[y + 1], x);
    long strong = 0;
    double sharpest = 0;
    for (long y = 0; y < inner; y++) {
        for (long x = 0; x < inner; x++) {
            strong += edges[y][x] > 400;
            if (edges[y][x] > sharpest) sharpest = edges[y][x];
        }
    }
    printf("%ld strong edges, sharpest %.2f\n", strong, sharpest);
}

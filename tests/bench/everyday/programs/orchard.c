// Finds the most fruitful 12 by 12 plot of an orchard, from a table of the sums above and left of
// each tree.
#include <stdio.h>
#include <stdlib.h>

enum { SIDE = 12 };

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long n = atol(argv[1]);
    double(*fruit)[n] = malloc(n * sizeof *fruit);
    for (long row = 0; row < n; row++)
        for (long c = 0; c < n; c++)
            fruit[row][c] = (row * row * 7 + c * 13 + row * c * c) % 1009 % 50;
    double(*sums)[n + 1] = calloc(n + 1, sizeof *sums);
    for (long row = 0; row < n; row++) {
        double running = 0;
        for (long c = 0; c < n; c++) {
            running += fruit[row][c];
            sums[row + 1][c + 1] = sums[row][c + 1] + running;
        }
    }
    double best = 0;
    for (long top = 0; top + SIDE <= n; top++) {
        for (long left = 0; left + SIDE <= n; left++) {
            double plot = sums[top + SIDE][left + SIDE] - sums[top][left + SIDE] -
                          sums[top + SIDE][left] + sums[top][left];
            if (plot > best) best = plot;
        }
    }
    printf("best plot %.0f of %.0f\n", best, sums[n][n]);
}

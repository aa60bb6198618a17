// The cheapest order in which to multiply a chain of matrices, in a table of ranges.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
    long n = atol(argv[1]);
    double *sizes = malloc((n + 1) * sizeof *sizes), (*cost)[n] = calloc(n, sizeof *cost);
    for (long i = 0; i <= n; i++) sizes[i] = 5 + (i * i * 7 + i * 3) % 43;
    for (long span = 1; span < n; span++) {
        for (long first = 0, last = span; last < n; first++, last++) {
            double least = INFINITY;
            for (long cut = first; cut < last; cut++) {
                double total = cost[first][cut] + cost[cut + 1][last] +
                               sizes[first] * sizes[cut + 1] * sizes[last + 1];
                if (total < least) least = total;
            }
            cost[first][last] = least;
        }
    }
    printf("%.0f multiplications\n", cost[0][n - 1]);
}

// Counts the subsets of some weights that balance the rest, pruning hopeless branches.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static double weights[64], remaining[65];

static int descending(const void *a, const void *b) {
    double x = *(const double *)a, y = *(const double *)b;
    return (x < y) - (x > y);
}

static long count(int index, double missing) {
    if (missing == 0) return 1;
    if (missing < 0 || remaining[index] < missing) return 0;
    return count(index + 1, missing - weights[index]) + count(index + 1, missing);
}

int main(int argc, char **argv) {
    int n = atoi(argv[1]);
    for (int i = 0; i < n; i++) weights[i] = 3 + (i * i * 17 + i * 5) % 47;
    qsort(weights, n, sizeof *weights, descending);
    for (int i = n - 1; i >= 0; i--) remaining[i] = remaining[i + 1] + weights[i];
    double target = floor(remaining[0] / 2);
    printf("%ld subsets weigh %.0f\n", count(0, target), target);
}

// The length of the longest increasing subsequence, by patience sorting.
#include <stdio.h>
#include <stdlib.h>

// The index of the first element that is not below the value.
static long lower_bound(const double *sorted, long count, double value) {
    long low = 0, high = count;
    while (low < high) {
        long middle = (low + high) / 2;
        if (sorted[middle] < value)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

int main(int argc, char **argv) {
    long n = atol(argv[1]), seed = 99, piles = 0;
    double *tops = malloc(n * sizeof *tops);
    for (long i = 0; i < n; i++) {
        seed = seed * 48271 % 2147483647;
        long pile = lower_bound(tops, piles, seed);
        tops[pile] = seed;
        if (pile == piles) piles++;
    }
    printf("length %ld, ending at %.0f\n", piles, tops[piles - 1]);
}

// Sorts pseudo-random numbers by merging.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void merge_sort(double *items, double *spare, long count) {
    if (count < 2) return;
    long half = count / 2, i = 0, j = half, out = 0;
    merge_sort(items, spare, half);
    merge_sort(items + half, spare, count - half);
    while (i < half && j < count) spare[out++] = items[i] <= items[j] ? items[i++] : items[j++];
    while (i < half) spare[out++] = items[i++];
    memcpy(items, spare, out * sizeof *items);
}

int main(int argc, char **argv) {
    long n = atol(argv[1]), seed = 42, checksum = 0;
    double *items = malloc(n * sizeof *items), *spare = malloc(n * sizeof *spare);
    for (long i = 0; i < n; i++) {
        seed = seed * 16807 % 2147483647;
        items[i] = seed % 100000;
    }
    merge_sort(items, spare, n);
    for (long i = 0; i < n; i++) checksum = (checksum * 31 + (long)items[i]) % 1000000007;
    printf("%ld\n", checksum);
}

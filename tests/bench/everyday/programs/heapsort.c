// Sorts numbers with a binary heap.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static void swap(double *items, long i, long j) {
    double held = items[i];
    items[i] = items[j];
    items[j] = held;
}

static void sift(double *items, long root, long size) {
    for (long child; (child = 2 * root + 1) < size; root = child) {
        if (child + 1 < size && items[child + 1] > items[child]) child++;
        if (items[root] >= items[child]) return;
        swap(items, root, child);
    }
}

int main(int argc, char **argv) {
    long n = atol(argv[1]);
    double *items = malloc(n * sizeof *items);
    for (long i = 0, seed = 7; i < n; i++, seed = seed * 48271 % 2147483647)
        items[i] = seed / 1024.0;
    for (long root = n / 2 - 1; root >= 0; root--) sift(items, root, n);
    for (long size = n - 1; size > 0; size--) {
        swap(items, 0, size);
        sift(items, 0, size);
    }
    printf("%.0f %.0f %.0f %.0f\n", floor(items[0]), floor(items[n / 4]), floor(items[n / 2]),
           floor(items[n - 1]));
}

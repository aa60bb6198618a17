// Counts the ways to lay out two each of 1 to N so that k places lie between the two k's.
#include <stdio.h>
#include <stdlib.h>

static long layouts(int *slots, int length, int k) {
    if (k == 0) return 1;
    long found = 0;
    for (int first = 0; first < length - k - 1; first++) {
        if (slots[first] != 0 || slots[first + k + 1] != 0) continue;
        slots[first] = slots[first + k + 1] = k;
        found += layouts(slots, length, k - 1);
        slots[first] = slots[first + k + 1] = 0;
    }
    return found;
}

int main(int argc, char **argv) {
    if (argc != 2) {
        fprintf(stderr, "usage: langford LARGEST\n");
        return 2;
    }
    int largest = (int)strtol(argv[1], NULL, 10);
    int *slots = calloc(2 * largest, sizeof *slots);
    if (!slots) return 1;

    // A layout and its mirror image count as one, so the widest pair keeps to the left or the
    // middle.
    for (int n = 3; n <= largest; n++) {
        long total = 0;
        for (int first = 0; first < n / 2; first++) {
            slots[first] = slots[first + n + 1] = n;
            long found = layouts(slots, 2 * n, n - 1);
            slots[first] = slots[first + n + 1] = 0;
            total += 2 * first == n - 2 ? found / 2 : found;
        }
        printf("%d pairs: %ld layouts\n", n, total);
    }
    free(slots);
    return 0;
}

// Finds the longest palindromic subsequence of a random strand of DNA, one row of the table at a
// time.
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    int n = (int)strtol(argv[1], NULL, 10);
    char *strand = malloc(n);
    int *older = calloc(n + 1, sizeof *older);
    int *last = calloc(n + 1, sizeof *last);
    if (!strand || !older || !last) return 1;

    long seed = 2024;
    for (int i = 0; i < n; i++) {
        seed = seed * 48271 % 2147483647;
        strand[i] = "ACGT"[seed % 4];
        last[i] = 1;
    }
    for (int length = 2; length <= n; length++) {
        int *row = older;
        for (int i = 0; i + length <= n; i++) {
            if (strand[i] == strand[i + length - 1])
                row[i] = older[i + 1] + 2;
            else
                row[i] = last[i] > last[i + 1] ? last[i] : last[i + 1];
        }
        older = last;
        last = row;
    }
    printf("%d bases: the longest palindrome keeps %d and drops %d\n", n, last[0], n - last[0]);
    free(strand);
    free(older);
    free(last);
    return 0;
}

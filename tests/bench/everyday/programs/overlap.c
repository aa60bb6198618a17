// Finds the longest run of letters that two long strings share, one row of the table at a time.
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long n = strtol(argv[1], NULL, 10);
    char *first = calloc(n, sizeof *first);
    if (!first) return 1;
    char *second = calloc(n, sizeof *second);
    if (!second) return 1;
    int *above = calloc(n, sizeof *above);
    if (!above) return 1;
    int *row = calloc(n, sizeof *row);
    if (!row) return 1;
    for (long i = 0; i < n; i++) {
        first[i] = "acgt"[(i * i * 3 + i) % 211 % 4];
        second[i] = "acgt"[(i * i * 7 + i) % 211 % 4];
    }
    int best = 0;
    for (long i = 0; i < n; i++) {
        for (long j = 0; j < n; j++) {
            row[j] = second[j] != first[i] ? 0 : j == 0 ? 1 : above[j - 1] + 1;
            if (row[j] > best) best = row[j];
        }
        int *old = above;
        above = row;
        row = old;
    }
    printf("longest shared run %d\n", best);
    free(first);
    free(second);
    free(above);
    free(row);
}

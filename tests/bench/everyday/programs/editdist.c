// The edit distance between two strings, a row at a time.
#include <stdio.h>
#include <stdlib.h>

static double min(double a, double b) { return a < b ? a : b; }

int main(int argc, char **argv) {
    long n = atol(argv[1]);
    char *s = malloc(n), *t = malloc(n);
    double *above = malloc((n + 1) * sizeof *above), *row = malloc((n + 1) * sizeof *row);
    for (long i = 0; i < n; i++) {
        s[i] = "acgt"[(i * i + 3 * i) % 7 % 4];
        t[i] = "acgt"[(i * 5 + 1) % 11 % 4];
    }
    for (long j = 0; j <= n; j++) above[j] = j;
    for (long i = 0; i < n; i++) {
        row[0] = above[0] + 1;
        for (long j = 0; j < n; j++)
            row[j + 1] = min(min(row[j] + 1, above[j + 1] + 1), above[j] + (t[j] != s[i]));
        double *swap = above;
        above = row;
        row = swap;
    }
    printf("%.0f\n", above[n]);
}

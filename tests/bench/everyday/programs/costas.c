// Counts Costas arrays: permutations in which no two pairs of dots are the same step apart.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

enum { MAX_ORDER = 32 };

static int dots[MAX_ORDER];

static bool is_taken(int column, int row) {
    for (int i = 0; i < column; i++)
        if (dots[i] == row) return true;
    return false;
}

static bool clashes(int column, int row) {
    for (int gap = 1; gap < column; gap++)
        for (int i = gap; i < column; i++)
            if (dots[i] - dots[i - gap] == row - dots[column - gap]) return true;
    return false;
}

static long arrays(int n, int column) {
    if (column == n) return 1;
    long count = 0;
    for (int row = 0; row < n; row++) {
        if (is_taken(column, row) || clashes(column, row)) continue;
        dots[column] = row;
        count += arrays(n, column + 1);
    }
    return count;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long n = strtol(argv[1], NULL, 10), counts[MAX_ORDER], total = 0;
    if (n < 1 || n > MAX_ORDER) return 2;
    for (int row = 0; row < n; row++) {
        dots[0] = row;
        counts[row] = arrays(n, 1);
        total += counts[row];
    }
    printf("%ld arrays of order %ld; by first dot:", total, n);
    for (int row = 0; row < n; row++) printf(" %ld", counts[row]);
    putchar('\n');
    return 0;
}

// Counts the ways to place n queens, by backtracking.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

static int n, placed[32];

static bool is_safe(int row, int column) {
    for (int i = 0; i < row; i++)
        if (placed[i] == column || abs(placed[i] - column) == row - i) return false;
    return true;
}

static long solve(int row) {
    if (row == n) return 1;
    long total = 0;
    for (int column = 0; column < n; column++) {
        if (!is_safe(row, column)) continue;
        placed[row] = column;
        total += solve(row + 1);
    }
    return total;
}

int main(int argc, char **argv) {
    n = atoi(argv[1]);
    printf("%ld solutions\n", solve(0));
}

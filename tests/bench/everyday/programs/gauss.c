// Solves a system of linear equations by elimination and back substitution.
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
    long n = atol(argv[1]);
    // Each row holds its coefficients and then its right side. The diagonal dominates, so no row
    // moves.
    double(*rows)[n + 1] = malloc(n * sizeof *rows), *solution = calloc(n, sizeof *solution);
    for (long i = 0; i < n; i++)
        for (long j = 0; j <= n; j++)
            rows[i][j] = i == j ? n * 10 : (i * 31 + j * 17 + i * j) % 19 - 8;
    for (long pivot = 0; pivot < n; pivot++) {
        for (long i = pivot + 1; i < n; i++) {
            double factor = rows[i][pivot] / rows[pivot][pivot];
            for (long j = pivot + 1; j <= n; j++) rows[i][j] -= factor * rows[pivot][j];
        }
    }
    for (long i = n - 1; i >= 0; i--) {
        double remainder = rows[i][n];
        for (long j = i + 1; j < n; j++) remainder -= rows[i][j] * solution[j];
        solution[i] = remainder / rows[i][i];
    }
    double sum = 0;
    for (long i = 0; i < n; i++) sum += solution[i];
    printf("first %.9f, sum %.9f\n", solution[0], sum);
}

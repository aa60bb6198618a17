// Multiplies two square matrices.
#include <stdio.h>
#include <stdlib.h>

static void multiply(long n, double a[n][n], double b[n][n], double result[n][n]) {
    for (long i = 0; i < n; i++) {
        for (long j = 0; j < n; j++) {
            double sum = 0;
            for (long k = 0; k < n; k++) sum += a[i][k] * b[k][j];
            result[i][j] = sum;
        }
    }
}

int main(int argc, char **argv) {
    long n = atol(argv[1]);
    double(*first)[n] = malloc(n * sizeof *first), (*second)[n] = malloc(n * sizeof *second);
    double(*result)[n] = malloc(n * sizeof *result);
    for (long i = 0; i < n; i++) {
        for (long j = 0; j < n; j++) {
            first[i][j] = (i * 3 + j) % 17 / 4.0;
            second[i][j] = (i + j * 5) % 13 - 6;
        }
    }
    multiply(n, first, second, result);
    double trace = 0;
    for (long i = 0; i < n; i++) trace += result[i][i];
    printf("trace %.2f, corner %.2f\n", trace, result[0][n - 1]);
}

// Integrates a family of curves by Romberg's method, and sums the areas.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static double curve(double k, double x) { return 1 / (1 + k * x * x); }

static double romberg(double k, double a, double b) {
    double above[8] = {(b - a) * (curve(k, a) + curve(k, b)) / 2}, row[8] = {0};
    for (int level = 1; level < 8; level++) {
        int parts = 1 << level;
        double h = (b - a) / parts, sum = 0;
        for (int i = 1; i < parts; i += 2) sum += curve(k, a + i * h);
        row[0] = above[0] / 2 + h * sum;
        for (int j = 0; j < level; j++)
            row[j + 1] = row[j] + (row[j] - above[j]) / ((4 << 2 * j) - 1);
        memcpy(above, row, sizeof row);
    }
    return above[7];
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long n = strtol(argv[1], NULL, 10);
    double total = 0;
    for (long i = 0; i < n; i++) total += romberg(1 + (double)i / n, 0, 2);
    printf("total area %.5f\n", total);
}

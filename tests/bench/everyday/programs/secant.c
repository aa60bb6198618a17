// Solves a cubic for many right-hand sides by the secant method, and counts the steps.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static double f(double x, double target) { return x * x * x + 2 * x - target; }

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long n = strtol(argv[1], NULL, 10);
    double sum = 0;
    long steps = 0;
    for (long i = 0; i < n; i++) {
        double target = 1 + 99.0 * i / n, a = 0, b = 5;
        while (fabs(f(b, target)) > 1e-9) {
            double fb = f(b, target), next = b - fb * (b - a) / (fb - f(a, target));
            a = b;
            b = next;
            steps++;
        }
        sum += b;
    }
    printf("mean root %.6f, %ld steps\n", sum / n, steps);
}

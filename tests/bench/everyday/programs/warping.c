// The distance between two signals by dynamic time warping, a row of the table at a time.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static double *make_signal(int length, double rate, double phase) {
    double *samples = malloc(length * sizeof *samples);
    for (int i = 0; i < length; i++) samples[i] = sin(i * rate + phase) + i % 7 / 20.0;
    return samples;
}

static double min(double a, double b) { return a < b ? a : b; }

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    int n = atoi(argv[1]);
    const double far = 1e9;
    double *spoken = make_signal(n, 0.05, 0), *model = make_signal(n, 0.043, 1);
    double *above = calloc(n + 1, sizeof *above), *row = calloc(n + 1, sizeof *row);
    for (int j = 1; j <= n; j++) above[j] = far;
    for (int i = 0; i < n; i++) {
        row[0] = far;
        for (int j = 0; j < n; j++)
            row[j + 1] = fabs(spoken[i] - model[j]) + min(row[j], min(above[j], above[j + 1]));
        double *old = above;
        above = row;
        row = old;
    }
    printf("distance %.3f\n", above[n]);
}

// Matches each recorded gesture to its nearest other by dynamic time warping.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static const double far = 1e9;

static double lesser(double a, double b) { return a < b ? a : b; }

static double distance(const double *a, const double *b, long length, double *row) {
    row[0] = 0;
    for (long j = 1; j <= length; j++) row[j] = far;
    for (long i = 0; i < length; i++) {
        double diagonal = row[0];
        row[0] = far;
        for (long j = 0; j < length; j++) {
            double above = row[j + 1];
            row[j + 1] = fabs(a[i] - b[j]) + lesser(row[j], lesser(diagonal, above));
            diagonal = above;
        }
    }
    return row[length];
}

int main(int argc, char **argv) {
    if (argc != 3) {
        fprintf(stderr, "usage: gestures COUNT LENGTH\n");
        return 2;
    }
    long count = strtol(argv[1], NULL, 10), length = strtol(argv[2], NULL, 10), seed = 3;
    double(*gestures)[length] = calloc(count, sizeof *gestures);
    double *row = calloc(length + 1, sizeof *row);
    if (!gestures || !row) return 1;

    for (long i = 0; i < count; i++) {
        double position = 0;
        for (long j = 0; j < length; j++) {
            position += seed % 11 - 5;
            gestures[i][j] = position;
            seed = seed * 48271 % 2147483647;
        }
    }

    double total = 0, best = far;
    long best_gesture = 0, best_nearest = 0;
    for (long i = 0; i < count; i++) {
        double least = far;
        long nearest = 0;
        for (long j = 0; j < count; j++) {
            if (j == i) continue;
            double cost = distance(gestures[i], gestures[j], length, row);
            if (cost < least) {
                least = cost;
                nearest = j;
            }
        }
        total += least;
        if (least < best) {
            best = least;
            best_gesture = i;
            best_nearest = nearest;
        }
    }
    printf("the matches cost %.0f in all\n", total);
    printf("the closest are %ld and %ld, at %.0f\n", best_gesture, best_nearest, best);
    free(gestures);
    free(row);
    return 0;
}

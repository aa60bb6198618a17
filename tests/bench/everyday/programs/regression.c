/* Fits a parabola to two thousand noisy points by gradient descent. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { POINTS = 2000 };

typedef struct {
    double x, y;
} Point;
typedef struct {
    double a, b, c;
} Model;

static Point points[POINTS];

static double residual(Model m, Point p) { return m.a * p.x * p.x + m.b * p.x + m.c - p.y; }

static Model improve(Model m) {
    Model slope = {0, 0, 0};
    for (int i = 0; i < POINTS; i++) {
        double miss = residual(m, points[i]), x = points[i].x;
        slope.a += miss * x * x;
        slope.b += miss * x;
        slope.c += miss;
    }
    double rate = 0.01 / POINTS;
    return (Model){m.a - rate * slope.a, m.b - rate * slope.b, m.c - rate * slope.c};
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long epochs = strtol(argv[1], NULL, 10);
    for (int i = 0; i < POINTS; i++) {
        double x = i / 1000.0 - 1;
        points[i] = (Point){x, 1.5 * x * x - 0.7 * x + 2 + (i * 7919 % 101 - 50) / 500.0};
    }
    Model fit = {0, 0, 0};
    for (long epoch = 0; epoch < epochs; epoch++) fit = improve(fit);
    double squares = 0;
    for (int i = 0; i < POINTS; i++) squares += pow(residual(fit, points[i]), 2);
    printf("a %.5f, b %.5f, c %.5f, error %.5f\n", fit.a, fit.b, fit.c, sqrt(squares / POINTS));
    return 0;
}

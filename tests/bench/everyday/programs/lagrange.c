// Interpolates Runge's curve through twelve points by Lagrange's formula, and finds the worst
// error.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { NODES = 12 };
typedef struct {
    double x, y;
} Node;

static double runge(double x) { return 1 / (1 + 25 * x * x); }

static double estimate(const Node *nodes, double x) {
    double sum = 0;
    for (int i = 0; i < NODES; i++) {
        double term = nodes[i].y;
        for (int j = 0; j < NODES; j++)
            if (j != i) term = term * (x - nodes[j].x) / (nodes[i].x - nodes[j].x);
        sum += term;
    }
    return sum;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long n = strtol(argv[1], NULL, 10);
    Node nodes[NODES];
    for (int i = 0; i < NODES; i++) {
        double x = -1 + 2.0 * i / 11;
        nodes[i] = (Node){x, runge(x)};
    }
    double worst = 0, sum = 0;
    for (long i = 0; i < n; i++) {
        double x = -1 + 2.0 * i / n, error = fabs(estimate(nodes, x) - runge(x));
        sum += error;
        if (error > worst) worst = error;
    }
    printf("worst error %.6f, mean %.6f\n", worst, sum / n);
}

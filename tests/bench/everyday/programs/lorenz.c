// Follows Lorenz's weather model by the Runge-Kutta method, and counts its swings from wing to
// wing.
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    double x, y, z;
} Vector;

static const double dt = 0.002;

static Vector slope(Vector p) {
    return (Vector){10 * (p.y - p.x), p.x * (28 - p.z) - p.y, p.x * p.y - 8.0 / 3 * p.z};
}

static Vector move(Vector p, Vector v, double by) {
    return (Vector){p.x + v.x * by, p.y + v.y * by, p.z + v.z * by};
}

static Vector advance(Vector p) {
    Vector k1 = slope(p);
    Vector k2 = slope(move(p, k1, dt / 2));
    Vector k3 = slope(move(p, k2, dt / 2));
    Vector k4 = slope(move(p, k3, dt));
    return move(move(move(move(p, k1, dt / 6), k2, dt / 3), k3, dt / 3), k4, dt / 6);
}

int main(int argc, char **argv) {
    if (argc != 2) {
        fprintf(stderr, "usage: lorenz STEPS\n");
        return 2;
    }
    long steps = strtol(argv[1], NULL, 10), swings = 0;
    Vector at = {1, 1, 1};
    double heights = 0;
    for (long i = 0; i < steps; i++) {
        Vector next = advance(at);
        if (next.x * at.x < 0) swings++;
        heights += next.z;
        at = next;
    }
    printf("%ld swings, at a mean height of %.4f\n", swings, heights / steps);
    printf("ends at %.4f, %.4f, %.4f\n", at.x, at.y, at.z);
    return 0;
}

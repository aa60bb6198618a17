// Measures the length of a Bezier curve, with its points found by de Casteljau's method.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    double x, y;
} Point;
static const Point controls[] = {{0, 0}, {1, 4}, {3, -2}, {5, 6}, {8, 1}, {9, 3}};

static Point between(Point a, Point b, double t) {
    return (Point){a.x + (b.x - a.x) * t, a.y + (b.y - a.y) * t};
}

static Point point(double t) {
    Point points[6];
    memcpy(points, controls, sizeof points);
    for (int count = 6; count > 1; count--)
        for (int i = 1; i < count; i++) points[i - 1] = between(points[i - 1], points[i], t);
    return points[0];
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long n = strtol(argv[1], NULL, 10);
    Point last = controls[0];
    double length = 0;
    for (long i = 1; i <= n; i++) {
        Point here = point((double)i / n);
        double dx = here.x - last.x, dy = here.y - last.y;
        length += sqrt(dx * dx + dy * dy);
        last = here;
    }
    printf("length %.6f\n", length);
}

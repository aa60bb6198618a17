// The convex hull of scattered points, by sorting them and keeping a stack for each side.
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    long x, y;
} Point;

static int compare(const void *left, const void *right) {
    const Point *a = left, *b = right;
    return a->x != b->x ? a->x - b->x : a->y - b->y;
}

static long cross(Point o, Point a, Point b) {
    return (a.x - o.x) * (b.y - o.y) - (a.y - o.y) * (b.x - o.x);
}

static int side(const Point *points, int n, int step, Point *stack) {
    int count = 0;
    for (int i = 0; i < n; i++) {
        Point point = points[i * step];
        while (count >= 2 && cross(stack[count - 2], stack[count - 1], point) <= 0) count--;
        stack[count++] = point;
    }
    return count - 1;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    int n = atoi(argv[1]);
    Point *points = malloc(n * sizeof *points), *hull = malloc(2 * n * sizeof *hull);
    long seed = 7, twice = 0;
    for (int i = 0; i < n; i++) {
        points[i].x = seed % 100003;
        seed = seed * 48271 % 2147483647;
        points[i].y = seed % 100019;
        seed = seed * 48271 % 2147483647;
    }
    qsort(points, n, sizeof *points, compare);
    int count = side(points, n, 1, hull);
    count += side(points + n - 1, n, -1, hull + count);
    for (int i = 0; i < count; i++) {
        Point a = hull[i], b = hull[(i + 1) % count];
        twice += a.x * b.y - a.y * b.x;
    }
    printf("%d corners, area %.1f\n", count, twice / 2.0);
}

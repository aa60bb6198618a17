// Sorts points into six clusters by twenty rounds of k-means.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { CLUSTERS = 6 };
typedef struct {
    double x, y;
} Point;

static double distance(Point a, Point b) {
    return (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y);
}

static int nearest(Point point, const Point *centres, int count) {
    int index = -1;
    double least = 1e9;
    for (int i = 0; i < count; i++) {
        double gap = distance(point, centres[i]);
        if (gap < least) {
            least = gap;
            index = i;
        }
    }
    return index;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long n = atol(argv[1]);
    Point *points = malloc(n * sizeof *points), centres[CLUSTERS];
    for (long i = 0; i < n; i++) points[i] = (Point){i * 7919 % 1009, (i * i + 3 * i) % 997};
    memcpy(centres, points, sizeof centres);
    int count = CLUSTERS;
    for (int pass = 0; pass < 20; pass++) {
        Point sums[CLUSTERS] = {0};
        long members[CLUSTERS] = {0};
        for (long i = 0; i < n; i++) {
            int c = nearest(points[i], centres, count);
            sums[c].x += points[i].x;
            sums[c].y += points[i].y;
            members[c]++;
        }
        count = 0;
        for (int c = 0; c < CLUSTERS; c++)
            if (members[c])
                centres[count++] = (Point){sums[c].x / members[c], sums[c].y / members[c]};
    }
    Point west = centres[0];
    for (int c = 1; c < count; c++)
        if (centres[c].x < west.x) west = centres[c];
    printf("westmost centre %.3f,%.3f\n", west.x, west.y);
}

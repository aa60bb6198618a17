// Shortest routes between towns, scanning for the nearest unvisited one.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

enum { ROADS = 5 };
static const double FAR = 1e9;

typedef struct {
    long to;
    double km;
} Road;

int main(int argc, char **argv) {
    long n = atol(argv[1]);
    Road(*roads)[ROADS] = malloc(n * sizeof *roads);
    double *km = malloc(n * sizeof *km);
    bool *visited = calloc(n, sizeof *visited);
    for (long town = 0; town < n; town++) {
        km[town] = town == 0 ? 0 : FAR;
        for (long i = 1; i <= ROADS; i++)
            roads[town][i - 1] =
                (Road){(town * i * 7 + i * i * 13 + 1) % n, 1 + (town * 31 + i * 17) % 90};
    }
    for (;;) {
        long nearest = -1;
        double least = FAR;
        for (long town = 0; town < n; town++) {
            if (!visited[town] && km[town] < least) {
                nearest = town;
                least = km[town];
            }
        }
        if (nearest < 0) break;
        for (Road *road = roads[nearest]; road < roads[nearest] + ROADS; road++)
            if (least + road->km < km[road->to]) km[road->to] = least + road->km;
        visited[nearest] = true;
    }
    long towns = 0;
    double total = 0;
    for (long town = 0; town < n; town++) {
        if (km[town] == FAR) continue;
        towns++;
        total += km[town];
    }
    printf("%ld towns, %.0f km in all\n", towns, total);
}

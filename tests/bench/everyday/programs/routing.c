// Lets the routers of a network improve their distances to a few gateways until nothing changes.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

enum { LINKS = 4 };
typedef struct {
    int to;
    double delay;
} Link;
typedef struct {
    Link links[LINKS];
} Router;

static bool exchange(const Router *routers, int n, const double *distances, double *next) {
    bool changed = false;
    for (int r = 0; r < n; r++) {
        double best = distances[r];
        for (int k = 0; k < LINKS; k++) {
            Link link = routers[r].links[k];
            double via = link.delay + distances[link.to];
            if (via < best) best = via;
        }
        next[r] = best;
        changed |= best != distances[r];
    }
    return changed;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    int n = (int)strtol(argv[1], NULL, 10);
    Router *routers = malloc(n * sizeof *routers);
    double *distances = malloc(n * sizeof *distances), *next = malloc(n * sizeof *next);
    if (n < 20 || !routers || !distances || !next) return 1;
    for (int r = 0; r < n; r++) {
        long seed = r * 7919L + 5;
        routers[r].links[0] = (Link){(r + 1) % n, 30};
        for (int k = 1; k < LINKS; k++) {
            seed = seed * 48271 % 2147483647;
            routers[r].links[k] = (Link){(int)((r + n + seed % 41 - 20) % n), 1 + seed % 50};
        }
    }

    for (int g = 0; g < 4; g++) {
        int gateway = g * n / 4, rounds = 0;
        for (int r = 0; r < n; r++) distances[r] = r == gateway ? 0 : 1e9;
        for (bool changed = true; changed; rounds++) {
            changed = exchange(routers, n, distances, next);
            double *old = distances;
            distances = next;
            next = old;
        }
        double total = 0, worst = 0;
        for (int r = 0; r < n; r++) {
            total += distances[r];
            if (distances[r] > worst) worst = distances[r];
        }
        printf("gateway %d: %d rounds, total delay %.0f, worst %.0f\n", gateway, rounds, total,
               worst);
    }
    free(routers);
    free(distances);
    free(next);
    return 0;
}

// The cheapest fares from one stop when some legs give a rebate, by Bellman and Ford's relaxation.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

enum { UNREACHED = 1000000000 };
typedef struct {
    int from, to, fare;
} Leg;

static int subsidy(long stop) { return stop * 37 % 23; }

static bool relax(const Leg *legs, long count, int *fares) {
    bool changed = false;
    for (const Leg *leg = legs; leg < legs + count; leg++) {
        if (fares[leg->from] == UNREACHED || fares[leg->from] + leg->fare >= fares[leg->to])
            continue;
        fares[leg->to] = fares[leg->from] + leg->fare;
        changed = true;
    }
    return changed;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long n = atol(argv[1]), rounds = 1, stops = 0, total = 0;
    Leg *legs = malloc(4 * n * sizeof *legs);
    for (long i = 0; i < 4 * n; i++) {
        long from = i / 4, to = (from * (2 + i % 4) + 1 + i % 4 * 11) % n;
        legs[i] = (Leg){from, to, 1 + i * 13 % 29 + subsidy(from) - subsidy(to)};
    }
    int *fares = malloc(n * sizeof *fares);
    for (long i = 0; i < n; i++) fares[i] = i == 0 ? 0 : UNREACHED;
    while (relax(legs, 4 * n, fares)) {
        if (++rounds <= n) continue;
        fputs("the rebates form a cycle\n", stderr);
        return 1;
    }
    for (long i = 0; i < n; i++) {
        if (fares[i] == UNREACHED) continue;
        stops++;
        total += fares[i];
    }
    printf("%ld stops, total %ld, %ld rounds\n", stops, total, rounds);
}

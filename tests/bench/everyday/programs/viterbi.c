// The cost of the likeliest weather behind some observations, by Viterbi's method.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { KINDS = 6, SIGNS = 4 };

int main(int argc, char **argv) {
    double change[KINDS][KINDS], surprise[KINDS][SIGNS], costs[KINDS], next[KINDS];
    for (int kind = 0; kind < KINDS; kind++) {
        for (int to = 0; to < KINDS; to++) change[kind][to] = 0.25 + abs(kind - to) * 0.75;
        for (int seen = 0; seen < SIGNS; seen++)
            surprise[kind][seen] = 0.5 + (kind * 3 + seen * 5) % 7 / 2.0;
    }
    memcpy(costs, change[0], sizeof costs);
    for (long day = 0, days = atol(argv[1]), seed = 77; day < days; day++) {
        seed = seed * 16807 % 2147483647;
        for (int today = 0; today < KINDS; today++) {
            double cheapest = INFINITY;
            for (int before = 0; before < KINDS; before++) {
                double cost = costs[before] + change[before][today];
                if (cost < cheapest) cheapest = cost;
            }
            next[today] = cheapest + surprise[today][seed % SIGNS];
        }
        memcpy(costs, next, sizeof costs);
    }
    double least = INFINITY;
    for (int kind = 0; kind < KINDS; kind++)
        if (costs[kind] < least) least = costs[kind];
    printf("%.2f\n", least);
}

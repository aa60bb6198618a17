// The shortest distance between every two airports, by Floyd and Warshall's method.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

static const double NO_FLIGHT = 100000;

int main(int argc, char **argv) {
    long n = atol(argv[1]), routes = 0;
    double(*km)[n] = malloc(n * sizeof *km), total = 0;
    for (long from = 0; from < n; from++) {
        for (long to = 0; to < n; to++) {
            bool flown = (from * 7 + to * 13) % 10 < 2 || to == from + 1;
            km[from][to] = from == to ? 0 : flown ? 50 + (from * to + to) % 900 : NO_FLIGHT;
        }
    }
    for (long via = 0; via < n; via++) {
        for (long from = 0; from < n; from++) {
            double first_leg = km[from][via];
            for (long to = 0; to < n; to++) {
                double both = first_leg + km[via][to];
                km[from][to] = both < km[from][to] ? both : km[from][to];
            }
        }
    }
    for (long from = 0; from < n; from++) {
        for (long to = 0; to < n; to++) {
            if (km[from][to] >= NO_FLIGHT) continue;
            routes++;
            total += km[from][to];
        }
    }
    printf("%ld routes, %.0f km in all\n", routes, total);
}

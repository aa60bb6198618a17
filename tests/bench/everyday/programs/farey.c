// A generator gives the reduced fractions between 0 and 1 in order; finds the nearest to pi's
// decimals.
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    int over, under;
} Fraction;
typedef struct {
    int order;
    Fraction before, at;
} Fractions;

static bool next(Fractions *fractions, Fraction *out) {
    Fraction before = fractions->before, at = fractions->at;
    if (at.over >= at.under) return false;
    int k = (fractions->order + before.under) / at.under;
    *out = fractions->before = at;
    fractions->at = (Fraction){k * at.over - before.over, k * at.under - before.under};
    return true;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    const double target = 0.14159265358979;
    int n = atoi(argv[1]);
    Fractions fractions = {n, {0, 1}, {1, n}};
    Fraction nearest = {0, 1};
    long count = 0;
    double least = 1;
    for (Fraction fraction; next(&fractions, &fraction); count++) {
        double miss = fabs((double)fraction.over / fraction.under - target);
        if (miss < least) {
            least = miss;
            nearest = fraction;
        }
    }
    printf("%ld fractions, nearest %d/%d\n", count, nearest.over, nearest.under);
}

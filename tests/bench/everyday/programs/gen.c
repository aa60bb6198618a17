// Sums the numbers that a generator gives.
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    double at, limit;
} Counter;
__attribute__((noinline)) static int next(Counter *c, double *out) {
    if (c->at >= c->limit) return 0;
    *out = c->at++;
    return 1;
}

int main(int argc, char **argv) {
    Counter c = {0, atof(argv[1])};
    double x, total = 0;
    while (next(&c, &x))
        if (x > 5) total += x;
    printf("%.0f\n", total);
}

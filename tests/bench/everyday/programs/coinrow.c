// Two players take coins from either end of a row; the first one's lead under best play, by length
// of row.
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long n = atol(argv[1]), seed = 17;
    double *coins = malloc(n * sizeof *coins), *lead = malloc(n * sizeof *lead), total = 0;
    for (long i = 0; i < n; i++) {
        total += lead[i] = coins[i] = seed % 100 + 1;
        seed = seed * 48271 % 2147483647;
    }
    for (long width = 2; width <= n; width++) {
        for (long i = 0; i + width <= n; i++) {
            double from_left = coins[i] - lead[i + 1], from_right = coins[i + width - 1] - lead[i];
            lead[i] = from_left > from_right ? from_left : from_right;
        }
    }
    printf("%.0f against %.0f\n", (total + lead[0]) / 2, (total - lead[0]) / 2);
}

// Generates the right triangles with whole sides up to a perimeter, by Euclid's formula, and sums
// them up.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    long count, squarish;
    double largest;
} Summary;

static long gcd(long a, long b) { return b == 0 ? a : gcd(b, a % b); }

static void add(Summary *found, double a, double b, double c) {
    found->count++;
    if (fabs(a - b) * 10 < c) found->squarish++;
    if (a * b / 2 > found->largest) found->largest = a * b / 2;
}

int main(int argc, char **argv) {
    if (argc != 2) {
        fprintf(stderr, "usage: euclid PERIMETER\n");
        return 2;
    }
    long limit = strtol(argv[1], NULL, 10);
    Summary found = {0, 0, 0};
    for (long m = 2; 2 * m * (m + 1) <= limit; m++) {
        for (long n = 1 + m % 2; n < m && 2 * m * (m + n) <= limit; n += 2) {
            if (gcd(m, n) != 1) continue;
            long a = m * m - n * n, b = 2 * m * n, c = m * m + n * n;
            long multiples = limit / (a + b + c);
            for (long k = 1; k <= multiples; k++) add(&found, k * a, k * b, k * c);
        }
    }
    printf("%ld triangles, %ld nearly half a square, the largest of area %.0f\n", found.count,
           found.squarish, found.largest);
    return 0;
}

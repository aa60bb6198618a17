// Counts the primitive Pythagorean triples and the coprime pairs below a limit.
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

static long gcd(long a, long b) { return b == 0 ? a : gcd(b, a % b); }

static bool is_square(long n) {
    long root = sqrt(n);
    return root * root == n;
}

int main(int argc, char **argv) {
    long limit = atol(argv[1]), pairs = 0, triples = 0;
    for (long b = 2; b < limit; b++) {
        for (long a = 1; a < b; a++) {
            if (gcd(b, a) != 1) continue;
            pairs++;
            triples += is_square(a * a + b * b);
        }
    }
    printf("%ld coprime pairs, %ld triples\n", pairs, triples);
}

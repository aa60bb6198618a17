// Counts the odd numbers that pass Fermat's test of primality to two bases.
#include <stdio.h>
#include <stdlib.h>

static long power_mod(long base, long exponent, long modulus) {
    long result = 1, square = base % modulus;
    for (long bits = exponent; bits > 0; bits /= 2) {
        if (bits % 2 == 1) result = result * square % modulus;
        square = square * square % modulus;
    }
    return result;
}

int main(int argc, char **argv) {
    long count = 0, last = 0;
    for (long n = 5, limit = atol(argv[1]); n < limit; n += 2) {
        if (power_mod(2, n - 1, n) != 1 || power_mod(3, n - 1, n) != 1) continue;
        count++;
        last = n;
    }
    printf("%ld probable primes, up to %ld\n", count, last);
}

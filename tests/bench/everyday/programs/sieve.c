// The sieve of Eratosthenes, and the twin primes that it finds.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
    long limit = atol(argv[1]), primes = 0, twins = 0, last = 0;
    bool *is_prime = malloc(limit);
    for (long i = 0; i < limit; i++) is_prime[i] = i >= 2;
    for (long p = 2; p * p <= limit; p++) {
        if (!is_prime[p]) continue;
        for (long i = p * p; i < limit; i += p) is_prime[i] = false;
    }
    for (long i = 0; i < limit; i++) {
        if (!is_prime[i]) continue;
        primes++;
        last = i;
        twins += i + 2 < limit && is_prime[i + 2];
    }
    printf("%ld primes up to %ld, %ld twins\n", primes, last, twins);
}

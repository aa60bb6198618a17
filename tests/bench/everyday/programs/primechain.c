// Counts the orders of 1 to n, n first, in which neighbours add up to a prime.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

enum { MOST = 32 };

static int primes[MOST], prime_count;

static bool is_listed_prime(int sum) {
    for (int i = 0; i < prime_count; i++)
        if (primes[i] == sum) return true;
    return false;
}

static long chains(int last, const int *unused, int count) {
    if (count == 0) return 1;
    long total = 0;
    for (int i = 0; i < count; i++) {
        if (!is_listed_prime(last + unused[i])) continue;
        int rest[MOST], kept = 0;
        for (int j = 0; j < count; j++)
            if (j != i) rest[kept++] = unused[j];
        total += chains(unused[i], rest, kept);
    }
    return total;
}

int main(int argc, char **argv) {
    int n = atoi(argv[1]), unused[MOST];
    for (int k = 2; k < 2 * n; k++) {
        int divisor = 2;
        while (k % divisor) divisor++;
        if (divisor == k) primes[prime_count++] = k;
    }
    for (int i = 0; i < n - 1; i++) unused[i] = i + 1;
    printf("%ld chains\n", chains(n, unused, n - 1));
}

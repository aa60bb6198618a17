/* Works out Euler's totient of each number by trial division, and sums up the results. */
#include <stdio.h>
#include <stdlib.h>

static long totient(long n) {
    long phi = n;
    for (long factor = 2; factor * factor <= n; factor++) {
        if (n % factor != 0) continue;
        while (n % factor == 0) n /= factor;
        phi -= phi / factor;
    }
    return n > 1 ? phi - phi / n : phi;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long limit = strtol(argv[1], NULL, 10), previous = 0, twins = 0, sparsest = 0;
    double sum = 0, greatest = 0;
    for (long n = 1; n <= limit; n++) {
        long phi = totient(n);
        double ratio = (double)n / phi;
        sum += phi;
        if (phi == previous) twins++;
        if (ratio > greatest) {
            greatest = ratio;
            sparsest = n;
        }
        previous = phi;
    }
    printf("sum %.0f, %ld equal neighbours, n / phi(n) is greatest at %ld\n", sum, twins, sparsest);
    return 0;
}

// Counts the ways to pay an amount in coins, modulo a prime.
#include <stdio.h>
#include <stdlib.h>

enum { MODULUS = 1000000007 };

int main(int argc, char **argv) {
    static const int coins[] = {1, 2, 5, 10, 20, 50, 100, 200, 500};
    long amount = atol(argv[1]), *ways = calloc(amount + 1, sizeof *ways);
    ways[0] = 1;
    for (int i = 0; i < 9; i++)
        for (long sum = coins[i]; sum <= amount; sum++)
            ways[sum] = (ways[sum] + ways[sum - coins[i]]) % MODULUS;
    printf("%ld ways\n", ways[amount]);
}

// Counts the ways up a staircase with broken steps, in strides of set lengths, modulo a prime.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

static bool is_broken(long step) { return step % 11 == 7 || step % 29 == 3; }

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long n = strtol(argv[1], NULL, 10);
    static const int strides[] = {1, 2, 3, 5, 8};
    long *ways = calloc(n + 1, sizeof *ways);
    if (!ways) return 1;
    ways[0] = 1;
    for (long step = 1; step <= n; step++) {
        if (is_broken(step)) continue;
        long sum = 0;
        for (int i = 0; i < 5; i++)
            if (strides[i] <= step) sum += ways[step - strides[i]];
        ways[step] = sum % 1000000007;
    }
    printf("%ld ways to the top, %ld to the middle\n", ways[n], ways[n / 2]);
    free(ways);
}

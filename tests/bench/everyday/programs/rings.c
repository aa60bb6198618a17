/* Counts the ways to put n consecutive numbers in a ring so that neighbours add up to a prime. */
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST = 256 };

static int size, lowest, ring[MOST], example[MOST];
static bool is_prime[2 * MOST], used[MOST];
static long count;

static void complete(int placed) {
    int last = ring[placed - 1];
    if (placed == size) {
        if (is_prime[last + ring[0]] && count++ == 0) memcpy(example, ring, sizeof ring);
        return;
    }
    for (int next = lowest + 1; next < lowest + size; next++) {
        if (used[next] || !is_prime[last + next]) continue;
        used[next] = true;
        ring[placed] = next;
        complete(placed + 1);
        used[next] = false;
    }
}

int main(int argc, char **argv) {
    if (argc != 3) return 2;
    size = strtol(argv[1], NULL, 10);
    lowest = strtol(argv[2], NULL, 10);
    if (size < 2 || lowest < 1 || lowest + size > MOST) return 2;
    for (int n = 2; n < 2 * (lowest + size); n++) {
        is_prime[n] = true;
        for (int d = 2; d < n; d++)
            if (n % d == 0) is_prime[n] = false;
    }
    ring[0] = lowest;
    complete(1);
    printf("%ld rings of %d, the first is ", count, size);
    for (int i = 0; count > 0 && i < size; i++) printf("%s%d", i ? " " : "", example[i]);
    putchar('\n');
    return 0;
}

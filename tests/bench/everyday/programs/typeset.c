// Finds the line breaks that leave the least squared slack in a long paragraph.
#include <stdio.h>
#include <stdlib.h>

enum { WIDTH = 60 };

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long n = strtol(argv[1], NULL, 10);
    int *words = calloc(n, sizeof *words);
    if (!words) return 1;
    long *costs = calloc(n + 1, sizeof *costs);
    if (!costs) return 1;
    for (long i = 0; i < n; i++) words[i] = 2 + i * i % 1009 % 9;
    for (long end = 1; end <= n; end++) {
        long best = 1000000000000, used = words[end - 1];
        for (long from = end - 1; used <= WIDTH; from--) {
            long cost = costs[from] + (WIDTH - used) * (WIDTH - used);
            if (cost < best) best = cost;
            if (from == 0) break;
            used += 1 + words[from - 1];
        }
        costs[end] = best;
    }
    printf("least slack %ld\n", costs[n]);
    free(words);
    free(costs);
}

// The best price for a rod that may be sawn into pieces, each cut at a cost.
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    const long cut_cost = 3;
    long n = atol(argv[1]);
    long *price = calloc(n + 1, sizeof *price), *best = calloc(n + 1, sizeof *best);
    for (long i = 0; i <= n; i++) price[i] = i * 5 / 2 + i * i % 17;
    for (long length = 1; length <= n; length++) {
        long value = price[length];
        for (long piece = 1; piece < length; piece++) {
            long offer = price[piece] + best[length - piece] - cut_cost;
            if (offer > value) value = offer;
        }
        best[length] = value;
    }
    printf("whole %ld, in pieces %ld\n", price[n], best[n]);
}

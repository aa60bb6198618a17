// The cheapest way to paint a row of houses in six colours, with no two neighbours alike.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { COLOURS = 6 };

static long price(long house, int colour) { return 10 + (house * (colour + 3) + colour * 17) % 41; }

static long least_but(const long *costs, int skipped) {
    long least = -1;
    for (int c = 0; c < COLOURS; c++)
        if (c != skipped && (least < 0 || costs[c] < least)) least = costs[c];
    return least;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long n = strtol(argv[1], NULL, 10);
    long before[COLOURS] = {0}, costs[COLOURS];
    for (long house = 0; house < n; house++) {
        for (int c = 0; c < COLOURS; c++) costs[c] = least_but(before, c) + price(house, c);
        memcpy(before, costs, sizeof costs);
    }
    printf("cheapest %ld\n", least_but(before, -1));
}

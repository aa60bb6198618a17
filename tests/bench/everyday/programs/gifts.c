// Counts the ways that eight people can draw names, when each year rules out some of the pairs.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

enum { PEOPLE = 8 };

static bool allowed(long year, int giver, int taker) {
    return giver != taker && (giver * 3 + taker * taker + year) % 7 != 0;
}

static bool has(const int *drawn, int count, int taker) {
    for (int i = 0; i < count; i++)
        if (drawn[i] == taker) return true;
    return false;
}

static long draws(long year, int *drawn, int count) {
    if (count == PEOPLE) return 1;
    long ways = 0;
    for (int taker = 0; taker < PEOPLE; taker++) {
        if (has(drawn, count, taker) || !allowed(year, count, taker)) continue;
        drawn[count] = taker;
        ways += draws(year, drawn, count + 1);
    }
    return ways;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long n = strtol(argv[1], NULL, 10);
    long total = 0, most = 0;
    int drawn[PEOPLE] = {0};
    for (long year = 0; year < n; year++) {
        long ways = draws(year, drawn, 0);
        total += ways;
        if (ways > most) most = ways;
    }
    printf("%ld draws, at most %ld in a year\n", total, most);
}

// Matches volunteers to the shifts that they offered, by augmenting paths, for many weeks.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { SIZE = 120, OFFERS = 3 };

static int offers[SIZE][OFFERS], holder[SIZE];
static bool tried[SIZE];

static void make_offers(long week) {
    long seed = week * 104729 + 17;
    for (int person = 0; person < SIZE; person++) {
        for (int i = 0; i < OFFERS; i++) {
            seed = seed * 48271 % 2147483647;
            offers[person][i] = seed % SIZE;
        }
    }
}

static bool place(int person) {
    for (int i = 0; i < OFFERS; i++) {
        int shift = offers[person][i];
        if (tried[shift]) continue;
        tried[shift] = true;
        if (holder[shift] < 0 || place(holder[shift])) {
            holder[shift] = person;
            return true;
        }
    }
    return false;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long weeks = strtol(argv[1], NULL, 10), total = 0;
    int least = SIZE, most = 0;
    for (long week = 0; week < weeks; week++) {
        make_offers(week);
        for (int shift = 0; shift < SIZE; shift++) holder[shift] = -1;
        int filled = 0;
        for (int person = 0; person < SIZE; person++) {
            memset(tried, 0, sizeof tried);
            if (place(person)) filled++;
        }
        total += filled;
        if (filled < least) least = filled;
        if (filled > most) most = filled;
    }
    printf("%ld shifts filled, from %d to %d a week\n", total, least, most);
    return 0;
}

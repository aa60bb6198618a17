/* Counts the handfuls of twelve matchsticks that can be laid out as a square. */
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

enum { STICKS = 12 };

static bool place(const double *sticks, int index, double *room) {
    if (index == STICKS) return true;
    double stick = sticks[index];
    for (int side = 0; side < 4; side++) {
        if (room[side] < stick || (side > 0 && room[side] == room[side - 1])) continue;
        room[side] -= stick;
        bool found = place(sticks, index + 1, room);
        room[side] += stick;
        if (found) return true;
    }
    return false;
}

static int descending(const void *a, const void *b) {
    double x = *(const double *)a, y = *(const double *)b;
    return (x < y) - (x > y);
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long handfuls = strtol(argv[1], NULL, 10), seed = 77, candidates = 0, squares = 0;
    double longest = 0;
    for (long h = 0; h < handfuls; h++) {
        double sticks[STICKS], total = 0;
        for (int i = 0; i < STICKS; i++) {
            seed = seed * 48271 % 2147483647;
            sticks[i] = seed % 30 + 1;
            total += sticks[i];
        }
        if ((long)total % 4 != 0) continue;
        candidates++;
        qsort(sticks, STICKS, sizeof *sticks, descending);
        double length = total / 4, room[4] = {length, length, length, length};
        if (!place(sticks, 0, room)) continue;
        squares++;
        if (length > longest) longest = length;
    }
    printf("%ld candidates, %ld squares, longest side %.0f\n", candidates, squares, longest);
    return 0;
}

// Counts the ways to colour a map in four colours so that neighbours differ, by backtracking.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

typedef enum { RED, GREEN, BLUE, YELLOW, COLOURS } Colour;
typedef struct {
    int count, neighbours[3];
} Region;

static Region regions[64];
static Colour chosen[64];
static int n;

static long count(int at) {
    if (at == n) return 1;
    bool taken[COLOURS] = {false};
    for (int i = 0; i < regions[at].count; i++) taken[chosen[regions[at].neighbours[i]]] = true;
    long ways = 0;
    for (Colour colour = RED; colour < COLOURS; colour++) {
        if (taken[colour]) continue;
        chosen[at] = colour;
        ways += count(at + 1);
    }
    return ways;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    n = atoi(argv[1]);
    for (int r = 0; r < n; r++) {
        int before[] = {r - 1, r - 2, r % 3 == 0 ? r - 5 : -1};
        for (int i = 0; i < 3; i++)
            if (before[i] >= 0) regions[r].neighbours[regions[r].count++] = before[i];
    }
    printf("%ld colourings\n", count(0));
}

// A generator gives the times at which a counter clicks; reports the clicks that fall in its dead
// time.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    long tick, ticks, seed;
} Counter;

static bool next_click(Counter *c, long *time) {
    while (c->tick < c->ticks) {
        *time = c->tick++;
        c->seed = c->seed * 48271 % 2147483647;
        if (c->seed % 10 == 0) return true;
    }
    return false;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long n = strtol(argv[1], NULL, 10);
    Counter counter = {0, n, 7};
    long last = -10, heard = 0, lost = 0;
    for (long time; next_click(&counter, &time);) {
        if (time - last < 4) {
            lost++;
        } else {
            last = time;
            heard++;
        }
    }
    printf("%ld heard, %ld lost\n", heard, lost);
}

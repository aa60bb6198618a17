// Simulates a lift that sweeps up and down twelve floors, and reports how long its passengers
// travel.
#include <stdio.h>
#include <stdlib.h>

// At most one passenger comes a tick, and each is gone within two round trips.
enum { FLOORS = 12, ROOM = 4 * FLOORS };

typedef struct {
    int from, to;
    long since;
} Passenger;

int main(int argc, char **argv) {
    if (argc != 2) {
        fprintf(stderr, "usage: elevator TICKS\n");
        return 2;
    }
    long ticks = strtol(argv[1], NULL, 10), seed = 5, served = 0;
    Passenger waiting[ROOM], riding[ROOM];
    int waiters = 0, riders = 0, level = 0, heading = 1;
    double spent = 0;

    for (long now = 0; now < ticks; now++) {
        seed = seed * 48271 % 2147483647;
        int from = seed / 100 % FLOORS, to = seed / 10000 % FLOORS;
        if (seed % 100 < 60 && from != to) waiting[waiters++] = (Passenger){from, to, now};

        if (level == 0)
            heading = 1;
        else if (level == FLOORS - 1)
            heading = -1;

        int kept = 0;
        for (int i = 0; i < riders; i++) {
            if (riding[i].to == level) {
                served++;
                spent += now - riding[i].since;
            } else {
                riding[kept++] = riding[i];
            }
        }
        riders = kept;

        kept = 0;
        for (int i = 0; i < waiters; i++) {
            Passenger p = waiting[i];
            if (p.from == level && (p.to - p.from) * heading > 0)
                riding[riders++] = p;
            else
                waiting[kept++] = p;
        }
        waiters = kept;
        level += heading;
    }
    printf("%ld served, in %.3f ticks on average\n", served, spent / served);
    printf("%d still waiting, %d riding\n", waiters, riders);
    return 0;
}

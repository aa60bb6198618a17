// A generator gives the hailstone sequence of each number; finds the longest flight and the
// highest.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    long at;
} Hailstones;
typedef struct {
    long steps, peak;
} Flight;

static bool next(Hailstones *stones, long *value) {
    if (stones->at == 1) return false;
    *value = stones->at;
    stones->at = stones->at % 2 == 0 ? stones->at / 2 : 3 * stones->at + 1;
    return true;
}

static Flight fly(long start) {
    Hailstones stones = {start};
    Flight flight = {0, 1};
    for (long value; next(&stones, &value);) {
        flight.steps++;
        if (value > flight.peak) flight.peak = value;
    }
    return flight;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long longest = 1, steps = 0, peak = 1;
    for (long start = 1, n = atol(argv[1]); start <= n; start++) {
        Flight flight = fly(start);
        if (flight.steps > steps) {
            longest = start;
            steps = flight.steps;
        }
        if (flight.peak > peak) peak = flight.peak;
    }
    printf("%ld takes %ld steps, highest %ld\n", longest, steps, peak);
}

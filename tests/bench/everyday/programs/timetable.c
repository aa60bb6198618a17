// Merges the departures that two generators give, stepping each by hand, and measures the gaps.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    long time, headway, end;
} Route;

static bool done(const Route *route) { return route->time >= route->end; }

static long depart(Route *route) {
    long time = route->time;
    route->time += route->headway + time % 7;
    return time;
}

static bool next_merged(Route *left, Route *right, long *time) {
    if (done(left) && done(right)) return false;
    *time = depart(done(right) || (!done(left) && left->time <= right->time) ? left : right);
    return true;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long n = atol(argv[1]), last = 0, buses = 0, bunched = 0;
    Route left = {1, 9, n}, right = {4, 13, n};
    for (long time; next_merged(&left, &right, &time); last = time) {
        buses++;
        bunched += time - last < 3;
    }
    printf("%ld buses, %ld bunched\n", buses, bunched);
}

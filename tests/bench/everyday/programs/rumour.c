// A rumour spreads among friends from a queue of those who have just heard it; counts the days that
// it takes.
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long n = atol(argv[1]), heard = 0;
    long(*friends)[3] = malloc(n * sizeof *friends);
    long *day = malloc(n * sizeof *day), *queue = malloc(n * sizeof *queue);
    for (long i = 0; i < n; i++) {
        friends[i][0] = (i * 3 + 1) % n;
        friends[i][1] = (i * i + 7) % n;
        friends[i][2] = (i + 11) % n;
        day[i] = i == 0 ? 0 : -1;
    }
    queue[heard++] = 0;
    for (long next = 0; next < heard; next++) {
        long teller = queue[next];
        for (int k = 0; k < 3; k++) {
            long listener = friends[teller][k];
            if (day[listener] >= 0) continue;
            day[listener] = day[teller] + 1;
            queue[heard++] = listener;
        }
    }
    double total = 0;
    for (long i = 0; i < n; i++)
        if (day[i] >= 0) total += day[i];
    printf("%ld heard in %ld days, %.3f on average\n", heard, day[queue[heard - 1]], total / heard);
}

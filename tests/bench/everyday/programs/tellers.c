// Simulates a bank whose customers go to the teller who is free first, or leave if the wait is too
// long.
#include <stdio.h>
#include <stdlib.h>

enum { STAFF = 4 };
typedef struct {
    const char *name;
    double pace, free_at, busy;
    long served;
} Teller;

static long next_random(long seed) { return seed * 48271 % 2147483647; }

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long n = strtol(argv[1], NULL, 10), seed = 99, left = 0;
    const char *names[STAFF] = {"Ada", "Ben", "Cleo", "Dev"};
    Teller tellers[STAFF];
    for (int i = 0; i < STAFF; i++) tellers[i] = (Teller){.name = names[i], .pace = 1 + i / 4.0};

    double clock = 0, waited = 0;
    for (long i = 0; i < n; i++) {
        long first = next_random(seed);
        seed = next_random(first);
        clock += first % 120;

        Teller *teller = &tellers[0];
        for (int t = 1; t < STAFF; t++)
            if (tellers[t].free_at < teller->free_at) teller = &tellers[t];
        double wait = teller->free_at > clock ? teller->free_at - clock : 0;
        if (wait > 300) {
            left++;
            continue;
        }
        double service = (30 + seed % 280) * teller->pace;
        teller->free_at = clock + wait + service;
        teller->served++;
        teller->busy += service;
        waited += wait;
    }
    for (int t = 0; t < STAFF; t++)
        printf("%s served %ld, busy %.1f%%\n", tellers[t].name, tellers[t].served,
               100 * tellers[t].busy / clock);
    printf("%ld left; the others waited %.2f s\n", left, waited / (n - left));
    return 0;
}

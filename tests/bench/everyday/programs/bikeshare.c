// Simulates rides between the docks of a bike scheme, and counts the riders who find one empty or
// full.
#include <stdio.h>
#include <stdlib.h>

enum { DOCKS = 40, SLOTS = 15 };

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long n = strtol(argv[1], NULL, 10);
    int bikes[DOCKS];
    long seed = 5, empty = 0, full = 0;
    for (int i = 0; i < DOCKS; i++) bikes[i] = 8;
    for (long i = 0; i < n; i++) {
        seed = seed * 48271 % 2147483647;
        int from = seed % DOCKS, to = seed / 1000 % DOCKS;
        if (bikes[from] == 0) {
            empty++;
        } else if (bikes[to] == SLOTS) {
            full++;
        } else {
            bikes[from]--;
            bikes[to]++;
        }
    }
    printf("%ld found no bike, %ld found no slot\n", empty, full);
}

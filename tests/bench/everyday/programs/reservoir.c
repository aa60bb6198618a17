// Simulates a reservoir day by day, with rationing when it is low and spills when it is full.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

enum { CAPACITY = 5000 };

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long n = strtol(argv[1], NULL, 10);
    long seed = 11, level = 2500, spilled = 0, rationed = 0;
    for (long day = 0; day < n; day++) {
        seed = seed * 48271 % 2147483647;
        long rain = day % 365 < 150 ? seed % 160 : seed % 40;
        bool low = level < 1000;
        level += rain - (low ? 25 : 48);
        if (level < 0) level = 0;
        if (level > CAPACITY) {
            spilled += level - CAPACITY;
            level = CAPACITY;
        }
        rationed += low;
    }
    printf("level %ld, %ld spilled, %ld days rationed\n", level, spilled, rationed);
}

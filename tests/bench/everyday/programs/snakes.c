// Plays many games of snakes and ladders, and reports the throws that they take.
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long n = strtol(argv[1], NULL, 10);
    static const int jumps[106] = {[4] = 14,  [9] = 31,  [17] = 7,  [28] = 84, [40] = 59, [54] = 34,
                                   [62] = 19, [71] = 91, [87] = 24, [95] = 75, [99] = 78};
    long seed = 3, total = 0, longest = 0;
    for (long game = 0; game < n; game++) {
        long throws = 0;
        for (int square = 0; square < 100; throws++) {
            seed = seed * 48271 % 2147483647;
            square += 1 + seed % 6;
            if (jumps[square]) square = jumps[square];
        }
        total += throws;
        if (throws > longest) longest = throws;
    }
    printf("%ld throws, longest game %ld\n", total, longest);
}

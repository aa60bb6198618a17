// Counts the seatings round a table in which no guest sits beside a rival, for many parties.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

enum { GUESTS = 11 };

static bool rivals[GUESTS][GUESTS];
static int seated[GUESTS];

static bool is_seated(int guest, int count) {
    for (int i = 0; i < count; i++)
        if (seated[i] == guest) return true;
    return false;
}

static long seatings(int count) {
    int last = seated[count - 1];
    if (count == GUESTS) return rivals[last][seated[0]] ? 0 : 1;
    long ways = 0;
    for (int guest = 1; guest < GUESTS; guest++) {
        if (rivals[last][guest] || is_seated(guest, count)) continue;
        seated[count] = guest;
        ways += seatings(count + 1);
    }
    return ways;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long parties = strtol(argv[1], NULL, 10), total = 0, most = 0, hopeless = 0;
    for (long party = 0; party < parties; party++) {
        for (int a = 0; a < GUESTS; a++)
            for (int b = 0; b < GUESTS; b++)
                rivals[a][b] =
                    ((a + 1) * (b + 1) * (party + 3) + (a + b) * 37 + party * party) % 101 < 52;
        long ways = seatings(1);
        total += ways;
        if (ways > most) most = ways;
        if (ways == 0) hopeless++;
    }
    printf("%ld seatings, at most %ld for a party; %ld parties cannot be seated\n", total, most,
           hopeless);
    return 0;
}

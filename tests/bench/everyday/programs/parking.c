/* Simulates a car park in which each vehicle takes the first free bay that is big enough. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { BAYS = 40 };

typedef struct {
    double size, free_at;
    long uses;
} Bay;
typedef struct {
    double gap, size, stay;
} Vehicle;

static Vehicle vehicle(long n) {
    int kind = n / 7 % 10;
    return (Vehicle){n % 7, kind < 6 ? 1 : kind < 9 ? 2 : 3, 10 + n / 70 % 200};
}

static int first_free(const Bay *bays, double size, double clock) {
    int i = 0;
    while (i < BAYS && (bays[i].size < size || bays[i].free_at > clock)) i++;
    return i;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long arrivals = strtol(argv[1], NULL, 10), seed = 404, refused = 0;
    Bay bays[BAYS];
    for (int i = 0; i < BAYS; i++) bays[i] = (Bay){i < 24 ? 1 : i < 35 ? 2 : 3, 0, 0};

    double clock = 0, takings = 0;
    for (long i = 0; i < arrivals; i++) {
        seed = seed * 48271 % 2147483647;
        Vehicle v = vehicle(seed);
        clock += v.gap;
        int index = first_free(bays, v.size, clock);
        if (index == BAYS) {
            refused++;
            continue;
        }
        bays[index].free_at = clock + v.stay;
        bays[index].uses++;
        takings += ceil(v.stay / 60) * (v.size + 1);
    }
    long least = arrivals, most = 0;
    for (int i = 0; i < BAYS; i++) {
        if (bays[i].uses < least) least = bays[i].uses;
        if (bays[i].uses > most) most = bays[i].uses;
    }
    printf("takings %.0f, %ld refused, bays used %ld to %ld times\n", takings, refused, least,
           most);
    return 0;
}

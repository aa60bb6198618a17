// Simulates a car park minute by minute, with arrivals, departures, fees and cars turned away.
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

enum { SPACES = 40 };

typedef struct {
    double arrived, leaves;
    bool permit;
} Car;

static double fee(const Car *car) {
    double hours = ceil((car->leaves - car->arrived) / 60);
    return car->permit ? 0 : fmin(hours * 2.5, 9);
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long minutes = strtol(argv[1], NULL, 10);
    Car cars[SPACES];
    int inside = 0;
    long seed = 99, parked = 0, refused = 0;
    double takings = 0;
    for (long minute = 0; minute < minutes; minute++) {
        seed = seed * 48271 % 2147483647;
        int staying = 0;
        for (int i = 0; i < inside; i++) {
            if (cars[i].leaves <= minute)
                takings += fee(&cars[i]);
            else
                cars[staying++] = cars[i];
        }
        inside = staying;

        long clock = minute % 1440;
        int chance = clock >= 420 && clock < 1140 ? 35 : 8;
        if (seed % 100 >= chance) continue;
        if (inside < SPACES) {
            cars[inside++] = (Car){minute, minute + 10 + seed % 283, seed % 7 == 0};
            parked++;
        } else {
            refused++;
        }
    }
    printf("%ld parked, %ld turned away, %d still inside, takings %.2f\n", parked, refused, inside,
           takings);
    return 0;
}

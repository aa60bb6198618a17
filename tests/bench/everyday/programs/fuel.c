// Works out fuel use from a fleet's typed-in trip notes, setting aside those that make no sense.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    double km, per100;
} Trip;

static void note(long r, char *text, size_t size) {
    long km = r / 40 % 900 + 20, litres = r / 40000 % 60 + 5;
    switch (r % 40) {
    case 0: snprintf(text, size, "%ldkm/%ld", km, litres); break;
    case 1: snprintf(text, size, "%ld", km); break;
    case 2: snprintf(text, size, "0/%ld", litres); break;
    case 3: snprintf(text, size, "%ld/full", km); break;
    default: snprintf(text, size, "%ld/%ld.%ld", km, litres, r % 10); break;
    }
}

static bool read_trip(const char *text, Trip *trip) {
    char *end;
    double km = strtod(text, &end);
    if (end == text || *end != '/') return false;
    text = end + 1;
    double litres = strtod(text, &end);
    if (end == text || *end != '\0' || km == 0) return false;
    *trip = (Trip){km, 100 * litres / km};
    return true;
}

int main(int argc, char **argv) {
    if (argc != 2) {
        fprintf(stderr, "usage: fuel NOTES\n");
        return 2;
    }
    long count = strtol(argv[1], NULL, 10), r = 404, good = 0, bad = 0, thirsty = 0;
    double km = 0;
    for (long i = 0; i < count; i++) {
        char text[32];
        Trip trip;
        note(r, text, sizeof text);
        if (read_trip(text, &trip)) {
            good++;
            km += trip.km;
            if (trip.per100 > 12) thirsty++;
        } else {
            bad++;
        }
        r = r * 48271 % 2147483647;
    }
    printf("%ld trips over %.0f km, %ld above 12 litres per 100 km\n", good, km, thirsty);
    printf("%ld notes set aside\n", bad);
    return 0;
}

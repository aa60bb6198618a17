// Reports how punctual flights were, and which routes lose the most time.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { SLOTS = 512 };

typedef struct {
    const char *from, *to;
    bool cancelled;
    double delay;
} Flight;

typedef struct {
    char key[8];
    long flights;
    double minutes, worst;
} Route;

static Route routes[SLOTS];

static Route *lookup(const char *key) {
    unsigned hash = 2166136261u;
    for (const char *p = key; *p; p++) hash = (hash ^ (unsigned char)*p) * 16777619u;
    unsigned slot = hash % SLOTS;
    while (routes[slot].key[0] && strcmp(routes[slot].key, key) != 0) slot = (slot + 1) % SLOTS;
    if (!routes[slot].key[0]) strcpy(routes[slot].key, key);
    return &routes[slot];
}

static int by_minutes(const void *left, const void *right) {
    const Route *a = left, *b = right;
    if (a->minutes != b->minutes) return a->minutes > b->minutes ? -1 : 1;
    return strcmp(a->key, b->key);
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long count = strtol(argv[1], NULL, 10), seed = 404;
    static const char *const airports[] = {"AMS", "BCN", "CDG", "DUB", "FCO", "FRA",
                                           "HEL", "LHR", "LIS", "OSL", "VIE"};
    Flight *flights = malloc(count * sizeof *flights);
    if (!flights) return 1;
    for (long i = 0; i < count; i++) {
        seed = seed * 48271 % 2147483647;
        flights[i] = (Flight){airports[seed % 11], airports[(seed % 11 + 1 + seed % 10) % 11],
                              seed % 67 == 0, seed % 13 == 0 ? seed % 241 : seed % 29 - 10};
    }

    long flown = 0, on_time = 0;
    for (const Flight *flight = flights; flight < flights + count; flight++) {
        if (flight->cancelled) continue;
        flown++;
        if (flight->delay <= 15) on_time++;
        char key[8];
        snprintf(key, sizeof key, "%s-%s", flight->from, flight->to);
        Route *route = lookup(key);
        route->flights++;
        if (flight->delay > 0) route->minutes += flight->delay;
        if (flight->delay > route->worst) route->worst = flight->delay;
    }
    printf("%ld flown, %ld cancelled, %ld on time\n", flown, count - flown, on_time);
    qsort(routes, SLOTS, sizeof *routes, by_minutes);
    for (const Route *route = routes; route < routes + 5; route++)
        printf("%s: %.0f minutes over %ld flights, at worst %.0f\n", route->key, route->minutes,
               route->flights, route->worst);
    free(flights);
    return 0;
}

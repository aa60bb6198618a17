/* Reports on bicycle rentals: takings by plan, the busiest routes and the longest rides. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { SLOTS = 256 };

typedef struct {
    const char *from, *to;
    int plan;
    double minutes;
} Ride;
typedef struct {
    char name[24];
    long rides;
} Route;

static const char *stations[] = {"Abbey",    "Bridge", "Castle", "Docks",
                                 "Exchange", "Forum",  "Green",  "Harbour"};
static const char *plans[] = {"annual", "day", "single"};
static const double free_minutes[] = {45, 30, 0};
static Route routes[SLOTS];

static Route *route(const char *name) {
    unsigned hash = 2166136261u;
    for (const char *c = name; *c; c++) hash = (hash ^ (unsigned char)*c) * 16777619u;
    unsigned i = hash % SLOTS;
    while (routes[i].name[0] && strcmp(routes[i].name, name) != 0) i = (i + 1) % SLOTS;
    if (!routes[i].name[0]) strcpy(routes[i].name, name);
    return &routes[i];
}

static int busiest_first(const void *a, const void *b) {
    const Route *x = a, *y = b;
    if (x->rides != y->rides) return x->rides < y->rides ? 1 : -1;
    return strcmp(x->name, y->name);
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long count = strtol(argv[1], NULL, 10), seed = 12;
    Ride *rides = malloc(count * sizeof *rides);
    if (!rides) return 1;
    for (long i = 0; i < count; i++) {
        seed = seed * 48271 % 2147483647;
        rides[i] = (Ride){stations[seed % 8], stations[seed / 8 % 11 % 8], seed / 88 % 3,
                          3 + seed / 264 % 90};
    }

    long taken[3] = {0}, long_rides = 0;
    double minutes[3] = {0}, cents[3] = {0};
    for (long i = 0; i < count; i++) {
        const Ride *r = &rides[i];
        double over = r->minutes - free_minutes[r->plan];
        taken[r->plan]++;
        minutes[r->plan] += r->minutes;
        if (over > 0) cents[r->plan] += over * 15;
        if (r->minutes > 80) long_rides++;
        if (r->from != r->to) {
            char name[24];
            snprintf(name, sizeof name, "%s-%s", r->from, r->to);
            route(name)->rides++;
        }
    }
    for (int p = 0; p < 3; p++)
        printf("%s: %ld rides, %.3f minutes, %.0f cents\n", plans[p], taken[p],
               minutes[p] / taken[p], cents[p]);
    qsort(routes, SLOTS, sizeof *routes, busiest_first);
    for (int i = 0; i < 3; i++) printf("%s: %ld\n", routes[i].name, routes[i].rides);
    printf("%ld rides of over 80 minutes\n", long_rides);
    free(rides);
    return 0;
}

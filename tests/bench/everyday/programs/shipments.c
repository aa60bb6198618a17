// Reports on generated shipments: how each carrier does, and which lanes carry the most weight.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { SLOTS = 512 };
typedef struct {
    const char *carrier, *from, *to;
    double kilos, days;
} Shipment;
typedef struct {
    char key[24];
    long count, late;
    double sum;
} Group;

static const char *const carriers[] = {"Arrow", "Boxline", "Cargon", "Dash", "Eastway"};
static const char *const cities[] = {"Oslo",  "Lyon",  "Graz", "Porto", "Gdansk", "Turin",
                                     "Leeds", "Ghent", "Brno", "Cork",  "Bern"};

static Group *group(Group *table, const char *key) {
    unsigned hash = 2166136261u;
    for (const char *c = key; *c; c++) hash = (hash ^ (unsigned char)*c) * 16777619u;
    unsigned i = hash % SLOTS;
    while (table[i].key[0] && strcmp(table[i].key, key) != 0) i = (i + 1) % SLOTS;
    if (!table[i].key[0]) strcpy(table[i].key, key);
    return &table[i];
}

static int heaviest_first(const void *a, const void *b) {
    const Group *x = a, *y = b;
    return x->sum != y->sum ? (x->sum < y->sum ? 1 : -1) : strcmp(x->key, y->key);
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long n = strtol(argv[1], NULL, 10), count = 0, seed = 5;
    Shipment *shipments = malloc(n * sizeof *shipments);
    if (!shipments) return 1;
    for (long i = 0; i < n; i++) {
        long r[4];
        for (int k = 0; k < 4; k++) r[k] = seed = seed * 48271 % 2147483647;
        Shipment s = {carriers[r[0] % 5], cities[r[1] % 11], cities[r[2] % 11], r[3] % 900 + 1,
                      1 + r[3] % 7 + r[0] % 5};
        if (s.from != s.to) shipments[count++] = s;
    }

    static Group by_carrier[SLOTS], lanes[SLOTS];
    for (long i = 0; i < count; i++) {
        const Shipment *s = &shipments[i];
        Group *g = group(by_carrier, s->carrier);
        g->count++;
        g->late += s->days > 6;
        g->sum += s->days;
        char lane[24];
        snprintf(lane, sizeof lane, "%s-%s", s->from, s->to);
        group(lanes, lane)->sum += s->kilos;
    }
    for (int c = 0; c < 5; c++) {
        const Group *g = group(by_carrier, carriers[c]);
        printf("%s: %ld shipments, %ld late, %.3f days on average\n", g->key, g->count, g->late,
               g->sum / g->count);
    }
    qsort(lanes, SLOTS, sizeof *lanes, heaviest_first);
    for (int i = 0; i < 3; i++) printf("%s: %.0f kg\n", lanes[i].key, lanes[i].sum);
    free(shipments);
    return 0;
}

// Reports on a charity's gifts: the total for each campaign, and the most generous donors.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { SLOTS = 65536, CAMPAIGNS = 5 };

typedef struct {
    char donor[16];
    const char *campaign;
    double amount;
    bool monthly;
} Gift;

typedef struct {
    const char *key;
    long gifts, monthly;
    double total, largest;
} Tally;

static Tally by_campaign[SLOTS], by_donor[SLOTS];

static Tally *lookup(Tally *table, const char *key) {
    unsigned hash = 2166136261u;
    for (const char *p = key; *p; p++) hash = (hash ^ (unsigned char)*p) * 16777619u;
    unsigned slot = hash % SLOTS;
    while (table[slot].key && strcmp(table[slot].key, key) != 0) slot = (slot + 1) % SLOTS;
    table[slot].key = key;
    return &table[slot];
}

static bool ranks_above(const Tally *a, const Tally *b) {
    return a->total > b->total || (a->total == b->total && strcmp(a->key, b->key) < 0);
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long count = strtol(argv[1], NULL, 10), seed = 31;
    static const char *const campaigns[CAMPAIGNS] = {"water", "schools", "clinics", "forests",
                                                     "shelter"};
    static const char *const sorted[CAMPAIGNS] = {"clinics", "forests", "schools", "shelter",
                                                  "water"};
    Gift *gifts = malloc(count * sizeof *gifts);
    if (!gifts) return 1;
    for (long i = 0; i < count; i++) {
        seed = seed * 48271 % 2147483647;
        snprintf(gifts[i].donor, sizeof gifts[i].donor, "donor-%ld", seed % 20011);
        gifts[i].campaign = campaigns[seed % 5];
        gifts[i].amount = seed % 53 == 0 ? 500 + seed % 4001 : 5 + seed % 97;
        gifts[i].monthly = seed % 3 == 0;
    }

    for (long i = 0; i < count; i++) {
        Tally *tally = lookup(by_campaign, gifts[i].campaign);
        tally->gifts++;
        tally->monthly += gifts[i].monthly;
        tally->total += gifts[i].amount;
        if (gifts[i].amount > tally->largest) tally->largest = gifts[i].amount;
    }
    for (int i = 0; i < CAMPAIGNS; i++) {
        const Tally *tally = lookup(by_campaign, sorted[i]);
        printf("%s: %ld gifts, %ld monthly, total %.0f, largest %.0f\n", tally->key, tally->gifts,
               tally->monthly, tally->total, tally->largest);
    }

    long donors = 0;
    for (long i = 0; i < count; i++) {
        Tally *tally = lookup(by_donor, gifts[i].donor);
        if (tally->gifts++ == 0) donors++;
        tally->total += gifts[i].amount;
    }
    for (int place = 0; place < 3; place++) {
        Tally *best = NULL;
        for (Tally *tally = by_donor; tally < by_donor + SLOTS; tally++)
            if (tally->key && (!best || ranks_above(tally, best))) best = tally;
        if (!best) break;
        printf("%s gave %.0f\n", best->key, best->total);
        best->key = NULL;
    }
    printf("%ld donors\n", donors);
    free(gifts);
    return 0;
}

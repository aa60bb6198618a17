// Applies deliveries and sales to a stock list, dropping what sells out.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { BUCKETS = 8192 };

typedef struct Entry {
    struct Entry *next;
    char sku[16];
    double held;
} Entry;

static Entry *stock[BUCKETS];

// The link that points to the product's entry, or the null link at the end of its chain.
static Entry **find(const char *sku) {
    unsigned hash = 2166136261u;
    for (const char *p = sku; *p; p++) hash = (hash ^ *p) * 16777619u;
    Entry **link = &stock[hash % BUCKETS];
    while (*link && strcmp((*link)->sku, sku)) link = &(*link)->next;
    return link;
}

int main(int argc, char **argv) {
    for (long i = 0, n = atol(argv[1]); i < n; i++) {
        char sku[16];
        snprintf(sku, sizeof sku, "sku-%ld", (i * 7919 + i % 13 * 101) % 5003);
        double quantity = 1 + i % 9;
        Entry **link = find(sku), *entry = *link;
        if (i % 7 < 3) {
            if (!entry) {
                entry = *link = calloc(1, sizeof *entry);
                strcpy(entry->sku, sku);
            }
            entry->held += quantity;
        } else if (entry && entry->held > quantity) {
            entry->held -= quantity;
        } else if (entry) {
            *link = entry->next;
            free(entry);
        }
    }
    long products = 0;
    double units = 0;
    for (int i = 0; i < BUCKETS; i++) {
        for (Entry *entry = stock[i]; entry; entry = entry->next) {
            products++;
            units += entry->held;
        }
    }
    printf("%ld products, %.0f units\n", products, units);
}

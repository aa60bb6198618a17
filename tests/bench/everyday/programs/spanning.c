// Picks the cheapest cables that connect a set of towns, by Kruskal's algorithm.
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    int from, to, cost;
} Cable;

static long seed = 31;
static long next_random(void) { return seed = seed * 48271 % 2147483647; }

static int by_cost(const void *a, const void *b) {
    return ((const Cable *)a)->cost - ((const Cable *)b)->cost;
}

static int root(const int *parent, int town) {
    while (parent[town] != town) town = parent[town];
    return town;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    int towns = (int)strtol(argv[1], NULL, 10), count = towns * 4;
    Cable *cables = malloc(count * sizeof *cables);
    int *parent = malloc(towns * sizeof *parent), *size = malloc(towns * sizeof *size);
    if (!cables || !parent || !size) return 1;

    for (int i = 0; i < count; i++) {
        cables[i].from = (int)(next_random() % towns);
        cables[i].to = (int)(next_random() % towns);
        cables[i].cost = (int)(next_random() % 10000) + 1;
    }
    for (int t = 0; t < towns; t++) {
        parent[t] = t;
        size[t] = 1;
    }
    qsort(cables, count, sizeof *cables, by_cost);

    int laid = 0, largest = 0;
    long cost = 0;
    for (int i = 0; i < count; i++) {
        int a = root(parent, cables[i].from), b = root(parent, cables[i].to);
        if (a == b) continue;
        int small = size[a] < size[b] ? a : b, large = small == a ? b : a;
        parent[small] = large;
        size[large] += size[small];
        laid++;
        cost += cables[i].cost;
    }
    for (int t = 0; t < towns; t++)
        if (size[t] > largest) largest = size[t];
    printf("%d cables cost %ld; %d networks, the largest of %d towns\n", laid, cost, towns - laid,
           largest);
    free(cables);
    free(parent);
    free(size);
    return 0;
}

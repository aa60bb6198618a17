// The cheapest network that joins some sites, by Kruskal's method with union-find.
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    long a, b;
    double cost;
} Link;

// The order of equally cheap links changes neither the total nor the number of parts.
static int by_cost(const void *a, const void *b) {
    double x = ((const Link *)a)->cost, y = ((const Link *)b)->cost;
    return (x > y) - (x < y);
}

static long root(const long *parent, long site) {
    while (parent[site] != site) site = parent[site];
    return site;
}

int main(int argc, char **argv) {
    long n = atol(argv[1]), count = 4 * n, parts = n;
    Link *links = malloc(count * sizeof *links);
    for (long i = 0, seed = 17; i < count; i++) {
        seed = seed * 48271 % 2147483647;
        links[i] = (Link){seed % n, seed * 16807 % 2147483647 % n, 1 + seed % 9973};
    }
    qsort(links, count, sizeof *links, by_cost);

    long *parent = malloc(n * sizeof *parent), *size = malloc(n * sizeof *size);
    for (long i = 0; i < n; i++) {
        parent[i] = i;
        size[i] = 1;
    }
    double cost = 0;
    for (long i = 0; i < count; i++) {
        long a = root(parent, links[i].a), b = root(parent, links[i].b);
        if (a == b) continue;
        long small = size[a] < size[b] ? a : b, large = small == a ? b : a;
        parent[small] = large;
        size[large] += size[small];
        cost += links[i].cost;
        parts--;
    }
    printf("cost %.0f, %ld parts\n", cost, parts);
}

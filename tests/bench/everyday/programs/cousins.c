// Climbs a family tree from pairs of people to their nearest common ancestor.
#include <stdio.h>
#include <stdlib.h>

enum { PEOPLE = 50000 };

static int parent[PEOPLE], generation[PEOPLE];

static int common_ancestor(int a, int b) {
    while (a != b) {
        if (generation[a] >= generation[b])
            a = parent[a];
        else
            b = parent[b];
    }
    return a;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long queries = strtol(argv[1], NULL, 10), total = 0, farthest = 0, founder = 0;
    for (long i = 1; i < PEOPLE; i++) {
        parent[i] = i * (500 + i * 7919 % 499) / 1000;
        generation[i] = generation[parent[i]] + 1;
    }
    for (long i = 0; i < queries; i++) {
        int a = i * 48271 % 1000003 % PEOPLE, b = i * 16807 % 999983 % PEOPLE;
        int ancestor = common_ancestor(a, b);
        int steps = generation[a] + generation[b] - 2 * generation[ancestor];
        total += steps;
        if (steps > farthest) farthest = steps;
        if (ancestor == 0) founder++;
    }
    printf("%ld steps of kinship, at most %ld; %ld pairs share only the founder\n", total, farthest,
           founder);
    return 0;
}

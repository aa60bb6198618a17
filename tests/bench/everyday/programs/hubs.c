// Finds the cores of a network by stripping away, round after round, the nodes with too few links.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    int count, room, *to;
} Links;

static void add_link(Links *links, int to) {
    if (links->count == links->room) {
        links->room = links->room ? 2 * links->room : 8;
        links->to = realloc(links->to, links->room * sizeof *links->to);
        if (!links->to) exit(1);
    }
    links->to[links->count++] = to;
}

static int degree(const Links *links, const bool *alive) {
    int count = 0;
    for (int i = 0; i < links->count; i++) count += alive[links->to[i]];
    return count;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long nodes = strtol(argv[1], NULL, 10), seed = 3;
    if (nodes < 1) return 2;
    Links *links = calloc(nodes, sizeof *links);
    bool *alive = malloc(nodes * sizeof *alive), *left = malloc(nodes * sizeof *left);
    if (!links || !alive || !left) return 1;
    for (long i = 0; i < nodes * 4; i++) {
        seed = seed * 48271 % 2147483647;
        int a = seed % nodes;
        seed = seed * 48271 % 2147483647;
        int b = seed % nodes;
        if (a == b) continue;
        add_link(&links[a], b);
        add_link(&links[b], a);
    }

    for (int k = 2; k <= 6; k++) {
        for (long node = 0; node < nodes; node++) alive[node] = true;
        long rounds = 0, size = 0;
        for (bool changed = true; changed; rounds++) {
            for (long node = 0; node < nodes; node++)
                left[node] = alive[node] && degree(&links[node], alive) >= k;
            changed = memcmp(left, alive, nodes * sizeof *alive) != 0;
            memcpy(alive, left, nodes * sizeof *alive);
        }
        for (long node = 0; node < nodes; node++) size += alive[node];
        printf("%d-core: %ld nodes after %ld rounds\n", k, size, rounds);
    }
    for (long node = 0; node < nodes; node++) free(links[node].to);
    free(links);
    free(alive);
    free(left);
    return 0;
}

// Ranks papers by PageRank over the graph of who cites whom.
#include <stdio.h>
#include <stdlib.h>

enum { TOP = 5 };

typedef struct {
    int references, cited, room;
    int *citers;
} Paper;

static const double damping = 0.85;

static void add_citer(Paper *paper, int citer) {
    if (paper->cited == paper->room) {
        paper->room = paper->room ? 2 * paper->room : 4;
        paper->citers = realloc(paper->citers, paper->room * sizeof *paper->citers);
        if (!paper->citers) exit(1);
    }
    paper->citers[paper->cited++] = citer;
}

int main(int argc, char **argv) {
    if (argc != 3) {
        fprintf(stderr, "usage: citations PAPERS ROUNDS\n");
        return 2;
    }
    long count = strtol(argv[1], NULL, 10), rounds = strtol(argv[2], NULL, 10);
    Paper *papers = calloc(count, sizeof *papers);
    double *ranks = calloc(count, sizeof *ranks), *shares = calloc(count, sizeof *shares);
    if (!papers || !ranks || !shares) return 1;

    // Every paper cites from two to nine others, and favours those with low numbers.
    for (long p = 0; p < count; p++) {
        long seed = (p * 7919 + 1) * 48271 % 2147483647;
        papers[p].references = 2 + p % 8;
        for (int i = 0; i < papers[p].references; i++) {
            seed = seed * 48271 % 2147483647;
            add_citer(&papers[seed % (1 + seed / 1000 % count)], (int)p);
        }
        ranks[p] = 1;
    }

    for (long pass = 0; pass < rounds; pass++) {
        for (long p = 0; p < count; p++) shares[p] = ranks[p] / papers[p].references;
        for (long p = 0; p < count; p++) {
            double sum = 0;
            for (int i = 0; i < papers[p].cited; i++) sum += shares[papers[p].citers[i]];
            ranks[p] = 1 - damping + damping * sum;
        }
    }

    for (int place = 0; place < TOP && place < count; place++) {
        long best = 0;
        for (long p = 1; p < count; p++)
            if (ranks[p] > ranks[best]) best = p;
        printf("paper %ld: rank %.4f, cited %d times\n", best, ranks[best], papers[best].cited);
        ranks[best] = -1;
    }
    for (long p = 0; p < count; p++) free(papers[p].citers);
    free(papers);
    free(ranks);
    free(shares);
    return 0;
}

// Totals the sales of each agent, and lists the three who earn the most commission.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

enum { AGENTS = 200 };
typedef struct {
    int agent, amount;
    bool refunded;
} Sale;
typedef struct {
    int agent;
    long earned;
} Row;

static Sale sale(long i) {
    return (Sale){(i * 31 + i % 7) % AGENTS, 50 + i * 73 % 997, i % 19 == 0};
}

static int by_earnings(const void *p, const void *q) {
    const Row *a = p, *b = q;
    if (a->earned != b->earned) return a->earned > b->earned ? -1 : 1;
    return a->agent - b->agent;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long n = strtol(argv[1], NULL, 10);
    long totals[AGENTS] = {0};
    Row rows[AGENTS];
    for (long i = 0; i < n; i++) {
        Sale s = sale(i);
        if (!s.refunded) totals[s.agent] += s.amount;
    }
    for (int a = 0; a < AGENTS; a++) rows[a] = (Row){a, totals[a] * (3 + a % 4) / 100};
    qsort(rows, AGENTS, sizeof *rows, by_earnings);
    for (int i = 0; i < 3; i++) printf("agent %d earns %ld\n", rows[i].agent, rows[i].earned);
}

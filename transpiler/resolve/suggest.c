// suggest.c: finds the name that a misspelt one was meant to be.
#include "resolve/resolver.h"

#include <string.h>

enum { MAX_NAME = 48 };

static size_t smaller(size_t a, size_t b) { return a < b ? a : b; }

// Insertions, deletions, changes and swaps of neighbours; SIZE_MAX for very long names.
static size_t edit_distance(const char *a, const char *b) {
    size_t rows = strlen(a), columns = strlen(b);
    if (rows > MAX_NAME || columns > MAX_NAME) return SIZE_MAX;
    size_t cost[MAX_NAME + 1][MAX_NAME + 1];
    for (size_t i = 0; i <= rows; i++) {
        for (size_t j = 0; j <= columns; j++) {
            cost[i][j] = i + j;
            if (i == 0 || j == 0) continue;
            cost[i][j] = smaller(smaller(cost[i - 1][j], cost[i][j - 1]) + 1,
                                 cost[i - 1][j - 1] + (a[i - 1] != b[j - 1]));
            bool swapped = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
            if (swapped) cost[i][j] = smaller(cost[i][j], cost[i - 2][j - 2] + 1);
        }
    }
    return cost[rows][columns];
}

void consider_spelling(const char *name, const char *candidate, const char **best) {
    size_t distance = edit_distance(name, candidate);
    if (distance > (strlen(name) + 1) / 3) return;
    if (!*best || distance < edit_distance(name, *best)) *best = candidate;
}

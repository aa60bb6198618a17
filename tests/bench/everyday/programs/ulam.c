// Draws Ulam numbers, each the sum of two earlier ones in exactly one way, from an endless
// generator.
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    long *terms, count;
} Ulam;

static int ways(const Ulam *u, long target) {
    int found = 0;
    for (long low = 0, high = u->count - 1; low < high && found < 2;) {
        long sum = u->terms[low] + u->terms[high];
        if (sum < target) {
            low++;
        } else if (sum > target) {
            high--;
        } else {
            low++;
            high--;
            found++;
        }
    }
    return found;
}

static long next_term(Ulam *u) {
    long next = u->count == 0 ? 1 : u->terms[u->count - 1] + 1;
    while (u->count >= 2 && ways(u, next) != 1) next++;
    return u->terms[u->count++] = next;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long n = strtol(argv[1], NULL, 10), last = 0, widest = 0, twins = 0;
    Ulam ulam = {malloc(n * sizeof(long)), 0};
    if (!ulam.terms) return 1;
    for (long i = 0; i < n; i++) {
        long term = next_term(&ulam), gap = term - last;
        if (gap > widest) widest = gap;
        twins += gap == 2;
        last = term;
    }
    printf("term %ld is %ld; the widest gap is %ld, and %ld gaps are of two\n", n, last, widest,
           twins);
    free(ulam.terms);
    return 0;
}

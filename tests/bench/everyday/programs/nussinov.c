// Folds a random strand of RNA so that as many bases as possible pair up, by Nussinov's recurrence.
#include <stdio.h>
#include <stdlib.h>

static char partner(char base) {
    return base == 'A' ? 'U' : base == 'U' ? 'A' : base == 'C' ? 'G' : 'C';
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    int n = (int)strtol(argv[1], NULL, 10);
    char *rna = malloc(n);
    int(*best)[n + 1] = calloc(n + 1, sizeof *best);
    if (!rna || !best) return 1;
    long seed = 404;
    for (int i = 0; i < n; i++) {
        seed = seed * 48271 % 2147483647;
        rna[i] = "ACGU"[seed % 4];
    }

    for (int length = 5; length <= n; length++) {
        for (int start = 0; start + length <= n; start++) {
            char wanted = partner(rna[start + length - 1]);
            int most = best[length - 1][start];
            for (int k = 0; k < length - 4; k++) {
                if (rna[start + k] != wanted) continue;
                int pairs = best[k][start] + 1 + best[length - k - 2][start + k + 1];
                if (pairs > most) most = pairs;
            }
            best[length][start] = most;
        }
    }
    printf("%d bases fold into %d pairs, leaving %d free\n", n, best[n][0], n - 2 * best[n][0]);
    free(rna);
    free(best);
    return 0;
}

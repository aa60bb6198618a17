// Counts the ways to thread the numbers 1 to n on a ring so that neighbours add up to a square.
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX = 64 };
static int n, fits[MAX][MAX], fit_count[MAX], beads[MAX], first[MAX];
static bool used[MAX];
static long rings;

static bool is_square(int x) {
    double root = sqrt(x);
    return root == floor(root);
}

static void thread(int count) {
    int last = beads[count - 1];
    if (count == n) {
        if (is_square(beads[0] + last) && rings++ == 0) memcpy(first, beads, sizeof first);
        return;
    }
    for (int i = 0; i < fit_count[last]; i++) {
        int bead = fits[last][i];
        if (used[bead]) continue;
        used[bead] = true;
        beads[count] = bead;
        thread(count + 1);
        used[bead] = false;
    }
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    n = (int)strtol(argv[1], NULL, 10);
    if (n < 1 || n >= MAX) return 2;
    for (int a = 1; a <= n; a++)
        for (int b = 1; b <= n; b++)
            if (a != b && is_square(a + b)) fits[a][fit_count[a]++] = b;
    beads[0] = 1;
    used[1] = true;
    thread(1);

    if (rings == 0) {
        printf("no ring of %d\n", n);
        return 0;
    }
    printf("%ld rings of %d, such as", rings / 2, n);
    for (int i = 0; i < n; i++) printf(" %d", first[i]);
    putchar('\n');
    return 0;
}

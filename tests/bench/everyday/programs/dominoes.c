// Counts the ways to tile a floor five squares wide with dominoes, by trying them all.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

enum { WIDTH = 5 };

static long tilings(bool *covered, long squares, long gap) {
    while (gap < squares && covered[gap]) gap++;
    if (gap == squares) return 1;

    long count = 0;
    if (gap % WIDTH < WIDTH - 1 && !covered[gap + 1]) {
        covered[gap] = covered[gap + 1] = true;
        count += tilings(covered, squares, gap + 2);
        covered[gap] = covered[gap + 1] = false;
    }
    if (gap + WIDTH < squares) {
        covered[gap] = covered[gap + WIDTH] = true;
        count += tilings(covered, squares, gap + 1);
        covered[gap] = covered[gap + WIDTH] = false;
    }
    return count;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long rows = strtol(argv[1], NULL, 10);
    bool *covered = calloc(rows * WIDTH, sizeof *covered);
    if (!covered) return 1;
    printf("%ld tilings of %d by %ld\n", tilings(covered, rows * WIDTH, 0), WIDTH, rows);
    free(covered);
    return 0;
}

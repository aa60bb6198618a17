// Numbers each free square of a minefield with the mines around it, and counts the blank ones.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

static const int around[8][2] = {{-1, -1}, {-1, 0}, {-1, 1}, {0, -1},
                                 {0, 1},   {1, -1}, {1, 0},  {1, 1}};
static long n;
static bool *mines;

static bool is_mine(long r, long c) {
    return r >= 0 && r < n && c >= 0 && c < n && mines[r * n + c];
}

static int hint(long r, long c) {
    if (mines[r * n + c]) return -1;
    int count = 0;
    for (int i = 0; i < 8; i++) count += is_mine(r + around[i][0], c + around[i][1]);
    return count;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    n = atol(argv[1]);
    mines = malloc(n * n * sizeof *mines);
    for (long r = 0; r < n; r++)
        for (long c = 0; c < n; c++) mines[r * n + c] = (r * 7919 + c * c * 31 + r * c) % 101 < 16;
    int *hints = malloc(n * n * sizeof *hints), highest = 0;
    for (long r = 0; r < n; r++)
        for (long c = 0; c < n; c++) hints[r * n + c] = hint(r, c);
    long blank = 0;
    for (long i = 0; i < n * n; i++) {
        blank += hints[i] == 0;
        if (hints[i] > highest) highest = hints[i];
    }
    printf("%ld blank squares, highest hint %d\n", blank, highest);
}

// Counts a knight's paths that never revisit a square of a 6 by 6 board.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

enum { SIZE = 6 };

static const int jumps[8][2] = {{1, 2},   {2, 1},   {2, -1}, {1, -2},
                                {-1, -2}, {-2, -1}, {-2, 1}, {-1, 2}};
static bool board[SIZE][SIZE];

static long paths(int x, int y, int left) {
    if (left == 0) return 1;
    board[y][x] = true;
    long total = 0;
    for (int i = 0; i < 8; i++) {
        int nx = x + jumps[i][0], ny = y + jumps[i][1];
        if (nx >= 0 && nx < SIZE && ny >= 0 && ny < SIZE && !board[ny][nx])
            total += paths(nx, ny, left - 1);
    }
    board[y][x] = false;
    return total;
}

int main(int argc, char **argv) { printf("%ld paths\n", paths(0, 0, atoi(argv[1]))); }

// Solves Lights Out boards by trying every set of presses in the top row and chasing the lights
// down.
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>

enum { SIZE = 6 };

static int board[SIZE][SIZE];

static void make_board(long id) {
    long seed = (id * 7919 + 3) * 48271 % 2147483647;
    for (int y = 0; y < SIZE; y++) {
        for (int x = 0; x < SIZE; x++) {
            seed = seed * 48271 % 2147483647;
            board[y][x] = seed % 2;
        }
    }
}

// The number of presses, or INT_MAX if lights stay on.
static int chase(int opening) {
    int presses[SIZE + 1][SIZE], count = 0;
    for (int x = 0; x < SIZE; x++) presses[0][x] = opening >> x & 1;
    for (int y = 0; y < SIZE; y++) {
        for (int x = 0; x < SIZE; x++) {
            int above = y > 0 ? presses[y - 1][x] : 0;
            int left = x > 0 ? presses[y][x - 1] : 0;
            int right = x < SIZE - 1 ? presses[y][x + 1] : 0;
            presses[y + 1][x] = (board[y][x] + above + presses[y][x] + left + right) % 2;
            count += presses[y][x];
        }
    }
    for (int x = 0; x < SIZE; x++)
        if (presses[SIZE][x]) return INT_MAX;
    return count;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long boards = strtol(argv[1], NULL, 10), total = 0;
    int least = INT_MAX, most = 0;
    for (long id = 0; id < boards; id++) {
        make_board(id);
        int best = INT_MAX;
        for (int opening = 0; opening < 1 << SIZE; opening++) {
            int count = chase(opening);
            if (count < best) best = count;
        }
        total += best;
        if (best < least) least = best;
        if (best > most) most = best;
    }
    printf("%ld presses, from %d to %d a board\n", total, least, most);
    return 0;
}

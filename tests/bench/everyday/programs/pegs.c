// Counts the ways to win triangular peg solitaire from each of the first few starting holes.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

enum { HOLES = 15, LINES = 18 };
typedef struct {
    int from, over, to;
} Jump;

static const Jump lines[LINES] = {
    {0, 1, 3}, {1, 3, 6}, {3, 6, 10}, {2, 4, 7},    {4, 7, 11},   {5, 8, 12},
    {0, 2, 5}, {2, 5, 9}, {5, 9, 14}, {1, 4, 8},    {4, 8, 13},   {3, 7, 12},
    {3, 4, 5}, {6, 7, 8}, {7, 8, 9},  {10, 11, 12}, {11, 12, 13}, {12, 13, 14},
};
static Jump jumps[2 * LINES];

static long wins(bool *board, int pegs) {
    if (pegs == 1) return 1;
    long total = 0;
    for (int i = 0; i < 2 * LINES; i++) {
        Jump j = jumps[i];
        if (!board[j.from] || !board[j.over] || board[j.to]) continue;
        board[j.from] = board[j.over] = false;
        board[j.to] = true;
        total += wins(board, pegs - 1);
        board[j.from] = board[j.over] = true;
        board[j.to] = false;
    }
    return total;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    int starts = (int)strtol(argv[1], NULL, 10);
    for (int i = 0; i < LINES; i++) {
        jumps[i] = lines[i];
        jumps[LINES + i] = (Jump){lines[i].to, lines[i].over, lines[i].from};
    }
    for (int hole = 0; hole < starts; hole++) {
        bool board[HOLES];
        for (int i = 0; i < HOLES; i++) board[i] = i != hole;
        printf("hole %d: %ld wins\n", hole, wins(board, HOLES - 1));
    }
    return 0;
}

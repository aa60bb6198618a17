// Plays a sliding game in which equal tiles merge, turning the board after each move.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void slide(int *row) {
    int done[4] = {0}, count = 0, held = 0;
    for (int i = 0; i < 4; i++) {
        if (row[i] == 0) continue;
        if (row[i] == held) {
            done[count++] = held * 2;
            held = 0;
        } else {
            if (held) done[count++] = held;
            held = row[i];
        }
    }
    done[count] = held;
    memcpy(row, done, sizeof done);
}

static void turn(int *board) {
    int turned[16];
    for (int x = 0; x < 4; x++)
        for (int y = 0; y < 4; y++) turned[x * 4 + y] = board[(3 - y) * 4 + x];
    memcpy(board, turned, sizeof turned);
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    int board[16] = {0};
    long games = 0, score = 0;
    for (long move = 0, n = atol(argv[1]); move < n; move++) {
        for (int y = 0; y < 4; y++) slide(board + 4 * y);
        turn(board);
        int vacant[16], count = 0;
        for (int i = 0; i < 16; i++)
            if (board[i] == 0) vacant[count++] = i;
        if (count) {
            board[vacant[move % 1009 % count]] = move % 10 == 0 ? 4 : 2;
            continue;
        }
        int best = 0;
        for (int i = 0; i < 16; i++)
            if (board[i] > best) best = board[i];
        games++;
        score += best;
        memset(board, 0, sizeof board);
    }
    printf("%ld games, score %ld, top row %d %d %d %d\n", games, score, board[0], board[1],
           board[2], board[3]);
}

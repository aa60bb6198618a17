/* Plays games of Othello between two players who pick their legal moves at random. */
#include <stdio.h>
#include <stdlib.h>

enum { EMPTY, BLACK, WHITE, RIM };

static const int directions[8] = {-11, -10, -9, -1, 1, 9, 10, 11};

static int captured(const int *board, int square, int player, int step) {
    int end = square + step;
    while (board[end] == 3 - player) end += step;
    return board[end] == player ? (end - square) / step - 1 : 0;
}

static int legal_moves(const int *board, int player, int *moves) {
    int count = 0;
    for (int square = 11; square < 89; square++) {
        if (board[square] != EMPTY) continue;
        int total = 0;
        for (int d = 0; d < 8; d++) total += captured(board, square, player, directions[d]);
        if (total > 0) moves[count++] = square;
    }
    return count;
}

static void play(int *board, int square, int player) {
    board[square] = player;
    for (int d = 0; d < 8; d++) {
        int run = captured(board, square, player, directions[d]);
        for (int i = 1; i <= run; i++) board[square + i * directions[d]] = player;
    }
}

static int margin(long seed) {
    int board[100], moves[64];
    for (int i = 0; i < 100; i++)
        board[i] = i < 10 || i >= 90 || i % 10 == 0 || i % 10 == 9 ? RIM : EMPTY;
    board[45] = board[54] = BLACK;
    board[44] = board[55] = WHITE;
    for (int player = BLACK, passes = 0; passes < 2; player = 3 - player) {
        int count = legal_moves(board, player, moves);
        seed = seed * 48271 % 2147483647;
        if (count == 0) {
            passes++;
        } else {
            play(board, moves[seed % count], player);
            passes = 0;
        }
    }
    int lead = 0;
    for (int i = 0; i < 100; i++) lead += (board[i] == BLACK) - (board[i] == WHITE);
    return lead;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long games = strtol(argv[1], NULL, 10), black = 0, white = 0, total = 0;
    for (long game = 1; game <= games; game++) {
        int lead = margin(game);
        black += lead > 0;
        white += lead < 0;
        total += lead;
    }
    printf("black %ld, white %ld, drawn %ld, total margin %ld\n", black, white,
           games - black - white, total);
    return 0;
}

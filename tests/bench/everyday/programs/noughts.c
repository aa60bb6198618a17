// Scores openings of noughts and crosses by searching every game that follows them.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

static bool has_won(const char *board, char mark) {
    static const int lines[8][3] = {{0, 1, 2}, {3, 4, 5}, {6, 7, 8}, {0, 3, 6},
                                    {1, 4, 7}, {2, 5, 8}, {0, 4, 8}, {2, 4, 6}};
    for (int i = 0; i < 8; i++)
        if (board[lines[i][0]] == mark && board[lines[i][1]] == mark && board[lines[i][2]] == mark)
            return true;
    return false;
}

// 1 if the player to move can force a win, -1 if the other can, and 0 for a draw.
static int score(char *board, char mark) {
    char other = mark == 'X' ? 'O' : 'X';
    if (has_won(board, other)) return -1;
    int best = -2;
    for (int cell = 0; cell < 9; cell++) {
        if (board[cell] != '.') continue;
        board[cell] = mark;
        int value = -score(board, other);
        board[cell] = '.';
        if (value > best) best = value;
    }
    return best == -2 ? 0 : best;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    int n = atoi(argv[1]), wins = 0;
    for (int i = 0; i < n; i++) {
        char board[] = ".........";
        int cross = i % 9, nought = (cross + 1 + i % 8) % 9;
        board[cross] = 'X';
        board[nought] = 'O';
        wins += score(board, 'X') == 1;
    }
    printf("crosses win %d of %d\n", wins, n);
}

// Solves a sudoku by backtracking, with its digits relabelled each time.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

static bool fits(const int *board, int cell, int digit) {
    int col = cell % 9, row = cell - col, box = row - row % 27 + col - col % 3;
    for (int i = 0; i < 9; i++)
        if (board[row + i] == digit || board[col + 9 * i] == digit ||
            board[box + 9 * (i / 3) + i % 3] == digit)
            return false;
    return true;
}

static bool solve(int *board, int cell) {
    if (cell == 81) return true;
    if (board[cell]) return solve(board, cell + 1);
    for (int digit = 1; digit <= 9; digit++) {
        if (!fits(board, cell, digit)) continue;
        board[cell] = digit;
        if (solve(board, cell + 1)) return true;
        board[cell] = 0;
    }
    return false;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    const char *clues =
        "703006000089004037010020800061040789342870000000000420190000300254700060000000040";
    long sum = 0;
    for (int shift = 0, n = atoi(argv[1]); shift < n; shift++) {
        int board[81];
        for (int i = 0; i < 81; i++)
            board[i] = clues[i] == '0' ? 0 : (clues[i] - '0' + shift) % 9 + 1;
        solve(board, 0);
        sum += board[0] * 100 + board[1] * 10 + board[80];
    }
    printf("checksum %ld\n", sum);
}

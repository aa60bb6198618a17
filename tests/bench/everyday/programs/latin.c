// Counts the ways to finish 6 by 6 Latin squares from which most entries were rubbed out.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

enum { N = 6 };

static int board[N * N];

static void make_puzzle(long id) {
    long seed = (id * 7919 + 1) * 48271 % 2147483647;
    for (int cell = 0; cell < N * N; cell++) {
        seed = seed * 48271 % 2147483647;
        board[cell] = seed % 100 < 44 ? (cell / N + cell % N * 5 + id) % N + 1 : 0;
    }
}

static bool fits(int cell, int digit) {
    int column = cell % N, row_start = cell - column;
    for (int i = 0; i < N; i++)
        if (board[row_start + i] == digit || board[i * N + column] == digit) return false;
    return true;
}

static long completions(int cell) {
    if (cell == N * N) return 1;
    if (board[cell] != 0) return completions(cell + 1);
    long count = 0;
    for (int digit = 1; digit <= N; digit++) {
        if (!fits(cell, digit)) continue;
        board[cell] = digit;
        count += completions(cell + 1);
        board[cell] = 0;
    }
    return count;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long puzzles = strtol(argv[1], NULL, 10);
    long total = 0, most = 0, unique = 0;
    for (long id = 0; id < puzzles; id++) {
        make_puzzle(id);
        long count = completions(0);
        total += count;
        if (count > most) most = count;
        if (count == 1) unique++;
    }
    printf("%ld squares, at most %ld for one puzzle, %ld puzzles with one answer\n", total, most,
           unique);
    return 0;
}

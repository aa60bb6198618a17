// Each cell of a wrapped grid takes the vote of its neighbourhood, with close calls reversed.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { SIZE = 48 };

static int votes(const int *cells, int x, int y) {
    int count = 0;
    for (int dy = -1; dy <= 1; dy++) {
        const int *row = cells + (y + dy + SIZE) % SIZE * SIZE;
        count += row[(x + SIZE - 1) % SIZE] + row[x] + row[(x + 1) % SIZE];
    }
    return count;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long n = strtol(argv[1], NULL, 10);
    int cells[SIZE * SIZE], next[SIZE * SIZE], total = 0;
    long seed = 9;
    for (int i = 0; i < SIZE * SIZE; i++) {
        seed = seed * 48271 % 2147483647;
        cells[i] = seed % 2;
    }
    for (long round = 0; round < n; round++) {
        for (int i = 0; i < SIZE * SIZE; i++) {
            int count = votes(cells, i % SIZE, i / SIZE);
            next[i] = count == 4 || count > 5;
        }
        memcpy(cells, next, sizeof cells);
    }
    for (int i = 0; i < SIZE * SIZE; i++) total += cells[i];
    printf("%d cells in favour\n", total);
}

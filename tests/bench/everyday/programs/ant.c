// Langton's ant walks a torus, flipping the squares that it leaves.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

enum { SIZE = 128 };

int main(int argc, char **argv) {
    static const int east[] = {0, 1, 0, -1}, south[] = {-1, 0, 1, 0};
    static bool grid[SIZE][SIZE];
    int x = 64, y = 64, facing = 0, squares = 0;
    for (long i = 0, steps = atol(argv[1]); i < steps; i++) {
        bool black = grid[y][x];
        facing = (facing + (black ? 3 : 1)) % 4;
        grid[y][x] = !black;
        x = (x + east[facing] + SIZE) % SIZE;
        y = (y + south[facing] + SIZE) % SIZE;
    }
    for (int row = 0; row < SIZE; row++)
        for (int column = 0; column < SIZE; column++) squares += grid[row][column];
    printf("%d black squares, ant at %d,%d\n", squares, x, y);
}

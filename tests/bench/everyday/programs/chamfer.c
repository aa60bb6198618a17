// Finds how far each square of a town is from the nearest park, in two sweeps over the map.
#include <stdio.h>
#include <stdlib.h>

static const double far = 1000000;

static double min(double a, double b) { return a < b ? a : b; }

// Goes from the top left if step is 1, and from the bottom right if it is -1.
static void sweep(long size, double grid[size][size], long step) {
    long start = step > 0 ? 0 : size - 1;
    for (long i = 0, y = start; i < size; i++, y += step) {
        for (long j = 0, x = start; j < size; j++, x += step) {
            double before = j > 0 ? grid[y][x - step] : far;
            double above = i > 0 ? grid[y - step][x] : far;
            double left = i > 0 && x > 0 ? grid[y - step][x - 1] : far;
            double right = i > 0 && x < size - 1 ? grid[y - step][x + 1] : far;
            grid[y][x] = min(min(grid[y][x], min(before, above) + 3), min(left, right) + 4);
        }
    }
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long size = strtol(argv[1], NULL, 10);
    double(*town)[size] = malloc(size * sizeof *town);
    if (!town) return 1;
    for (long y = 0; y < size; y++)
        for (long x = 0; x < size; x++)
            town[y][x] = (x * x * 31 + y * y * 17 + x * y * 3 + 5) % 1009 == 0 ? 0 : far;

    sweep(size, town, 1);
    sweep(size, town, -1);

    double total = 0, worst = 0;
    for (long y = 0; y < size; y++) {
        for (long x = 0; x < size; x++) {
            total += town[y][x];
            if (town[y][x] > worst) worst = town[y][x];
        }
    }
    printf("total %.0f, farthest %.0f, corner %.0f\n", total, worst, town[0][0]);
    free(town);
    return 0;
}

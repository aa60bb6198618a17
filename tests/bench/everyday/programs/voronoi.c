/* Gives each cell of a square map to its nearest town, and measures the districts. */
#include <stdio.h>
#include <stdlib.h>

enum { TOWNS = 24 };

static struct { double x, y; } towns[TOWNS];

static int nearest(double x, double y, double far) {
    int town = 0;
    for (int i = 0; i < TOWNS; i++) {
        double dx = towns[i].x - x, dy = towns[i].y - y;
        double distance = dx * dx + dy * dy;
        if (distance < far) {
            far = distance;
            town = i;
        }
    }
    return town;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long size = strtol(argv[1], NULL, 10), seed = 2024;
    for (int i = 0; i < TOWNS; i++) {
        seed = seed * 48271 % 2147483647;
        towns[i].x = seed % size;
        seed = seed * 48271 % 2147483647;
        towns[i].y = seed % size;
    }
    int(*owner)[size] = malloc(size * sizeof *owner);
    if (!owner) return 1;
    for (long y = 0; y < size; y++)
        for (long x = 0; x < size; x++) owner[y][x] = nearest(x, y, 2.0 * size * size);

    long border = 0, areas[TOWNS] = {0};
    for (long y = 1; y < size; y++)
        for (long x = 1; x < size; x++)
            if (owner[y][x] != owner[y][x - 1] || owner[y][x] != owner[y - 1][x]) border++;
    for (long y = 0; y < size; y++)
        for (long x = 0; x < size; x++) areas[owner[y][x]]++;

    long districts = 0, least = size * size, most = 0;
    for (int i = 0; i < TOWNS; i++) {
        if (areas[i] == 0) continue;
        districts++;
        if (areas[i] < least) least = areas[i];
        if (areas[i] > most) most = areas[i];
    }
    printf("%ld districts of %ld to %ld cells, %ld cells on a border\n", districts, least, most,
           border);
    free(owner);
    return 0;
}

// Wears down a rough landscape by letting soil slide from steep cells to their neighbours.
#include <stdio.h>
#include <stdlib.h>

enum { SIZE = 160 };

static double buffers[2][SIZE][SIZE];

static double slide(double here, double there) {
    double drop = there - here;
    return drop > 2 ? (drop - 2) * 0.02 : drop < -2 ? (drop + 2) * 0.02 : 0;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long steps = strtol(argv[1], NULL, 10);
    double(*land)[SIZE] = buffers[0], (*next)[SIZE] = buffers[1];
    for (int y = 0; y < SIZE; y++)
        for (int x = 0; x < SIZE; x++) land[y][x] = (x * x * 7 + y * y * 13 + x * y * 5) % 101;

    for (long step = 0; step < steps; step++) {
        for (int y = 0; y < SIZE; y++) {
            for (int x = 0; x < SIZE; x++) {
                double h = land[y][x];
                double north = y > 0 ? slide(h, land[y - 1][x]) : 0;
                double south = y < SIZE - 1 ? slide(h, land[y + 1][x]) : 0;
                double west = x > 0 ? slide(h, land[y][x - 1]) : 0;
                double east = x < SIZE - 1 ? slide(h, land[y][x + 1]) : 0;
                next[y][x] = h + north + south + west + east;
            }
        }
        double(*old)[SIZE] = land;
        land = next;
        next = old;
    }

    double lowest = land[0][0], highest = land[0][0];
    int high = 0;
    for (int y = 0; y < SIZE; y++) {
        for (int x = 0; x < SIZE; x++) {
            if (land[y][x] < lowest) lowest = land[y][x];
            if (land[y][x] > highest) highest = land[y][x];
            if (land[y][x] > 52) high++;
        }
    }
    printf("lowest %.4f, highest %.4f, %d cells of high ground\n", lowest, highest, high);
    return 0;
}

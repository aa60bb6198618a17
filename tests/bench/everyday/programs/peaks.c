// Slides a window of three over an endless signal, and counts and averages its peaks.
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long n = strtol(argv[1], NULL, 10);
    long seed = 42, left = 0, middle = 0, count = 0, total = 0;
    for (long i = 0; i < n; i++) {
        long right = seed % 1000;
        if (i >= 2 && middle > left && middle > right) {
            count++;
            total += middle;
        }
        left = middle;
        middle = right;
        seed = seed * 16807 % 2147483647;
    }
    if (count == 0) return 1;
    printf("%ld peaks, mean height %ld\n", count, total / count);
}

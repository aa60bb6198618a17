// Counts the ways to put plus and minus signs between numbers so that they reach a target.
#include <stdio.h>
#include <stdlib.h>

enum { COUNT = 14 };

static long ways(const int *numbers, int count, int target) {
    if (count == 0) return target == 0;
    int sum = 0;
    for (int i = 0; i < count; i++) sum += numbers[i];
    if (abs(target) > sum) return 0;
    return ways(numbers + 1, count - 1, target - numbers[0]) +
           ways(numbers + 1, count - 1, target + numbers[0]);
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long n = strtol(argv[1], NULL, 10);
    long total = 0, most = 0;
    for (long puzzle = 0; puzzle < n; puzzle++) {
        int numbers[COUNT];
        for (int i = 0; i < COUNT; i++) numbers[i] = 1 + (puzzle + i * i * 5) % 19;
        long found = ways(numbers, COUNT, puzzle % 10);
        total += found;
        if (found > most) most = found;
    }
    printf("%ld ways, at most %ld for one puzzle\n", total, most);
}

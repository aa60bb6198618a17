/* Counts the numbers that can be dialled by moving to a touching key each time. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MODULUS = 1000000007 };

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long length = strtol(argv[1], NULL, 10);
    const char *pad = "123456789*0#";
    int row[10], column[10], touching[10][10], count[10] = {0};
    for (int digit = 0; digit < 10; digit++) {
        int index = strchr(pad, '0' + digit) - pad;
        row[digit] = index / 3;
        column[digit] = index % 3;
    }
    for (int a = 0; a < 10; a++)
        for (int b = 0; b < 10; b++)
            if (abs(row[a] - row[b]) + abs(column[a] - column[b]) <= 1) touching[a][count[a]++] = b;

    long ways[10], next[10], total = 0;
    for (int digit = 0; digit < 10; digit++) ways[digit] = 1;
    for (long step = 1; step < length; step++) {
        for (int digit = 0; digit < 10; digit++) {
            long sum = 0;
            for (int i = 0; i < count[digit]; i++) sum += ways[touching[digit][i]];
            next[digit] = sum % MODULUS;
        }
        memcpy(ways, next, sizeof ways);
    }
    for (int digit = 0; digit < 10; digit++) total += ways[digit];
    printf("%ld numbers of %ld digits, %ld of them ending in 0\n", total % MODULUS, length,
           ways[0]);
    return 0;
}

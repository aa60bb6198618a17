// Counts the ways to put three dots into a string of digits so that it is a valid IPv4 address.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

static bool is_octet(const char *part, int size) {
    if (size > 1 && part[0] == '0') return false;
    int value = 0;
    for (int i = 0; i < size; i++) value = value * 10 + part[i] - '0';
    return value <= 255;
}

static int splits(const char *digits, int length, int parts) {
    if (parts == 0) return length == 0;
    int ways = 0;
    for (int size = 1; size <= 3 && size <= length; size++)
        if (is_octet(digits, size)) ways += splits(digits + size, length - size, parts - 1);
    return ways;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long n = strtol(argv[1], NULL, 10);
    long total = 0, most = 0;
    for (long i = 0; i < n; i++) {
        char digits[24];
        int length = snprintf(digits, sizeof digits, "%ld", 1000 + i * 7654321 % 999999937);
        int ways = splits(digits, length, 4);
        total += ways;
        if (ways > most) most = ways;
    }
    printf("%ld addresses, at most %ld from one string\n", total, most);
}

// Gives many ticket codes a Fletcher checksum, and counts those whose two sums agree.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long n = strtol(argv[1], NULL, 10);
    static const char alphabet[] = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ-";
    long total = 0, equal = 0;
    for (long i = 0; i < n; i++) {
        char code[48];
        snprintf(code, sizeof code, "GATE-%ld-ROW-%ld", i % 40, i);
        int low = 0, high = 0;
        for (const char *c = code; *c; c++) {
            low = (low + (strchr(alphabet, *c) - alphabet)) % 255;
            high = (high + low) % 255;
        }
        total += high * 256 + low;
        equal += low == high;
    }
    printf("total %ld, %ld with equal sums\n", total, equal);
}

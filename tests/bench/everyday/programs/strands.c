/* Finds the longest stretch of a text in which no letter comes twice. */
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long length = strtol(argv[1], NULL, 10), seed = 17;
    char *letters = malloc(length + 1);
    if (!letters) return 1;
    for (long i = 0; i < length; i++) {
        seed = seed * 48271 % 2147483647;
        letters[i] = 'a' + seed % 26;
    }
    letters[length] = '\0';

    long seen[256], start = 0, best = 0, best_start = 0, total = 0;
    for (int c = 0; c < 256; c++) seen[c] = -1;
    for (long position = 0; position < length; position++) {
        unsigned char c = letters[position];
        if (seen[c] >= start) start = seen[c] + 1;
        seen[c] = position;
        long width = position - start + 1;
        total += width;
        if (width > best) {
            best = width;
            best_start = start;
        }
    }
    printf("%ld stretches without a repeat, the longest is %.*s at %ld\n", total, (int)best,
           letters + best_start, best_start);
    free(letters);
    return 0;
}

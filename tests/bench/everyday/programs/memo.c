// Counts computed keys in a table that grows.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(int argc, char **argv) {
    long n = atol(argv[1]), size = 1, keys = 0;
    while (size < n) size *= 2;
    struct {
        char *key;
        double count;
    } *table = calloc(size, sizeof *table);
    for (long i = 0; i < n; i++) {
        char key[32];
        snprintf(key, sizeof key, "k%ld", i * 7919 % (n / 4));
        unsigned long h = 5381;
        for (char *p = key; *p; p++) h = h * 1099511628211u ^ *p;
        for (h = (h ^ h >> 29) & (size - 1); table[h].key && strcmp(table[h].key, key);
             h = (h + 1) & (size - 1)) {
        }
        if (!table[h].key) {
            table[h].key = strdup(key);
            keys++;
        }
        table[h].count++;
    }
    printf("%ld\n", keys);
}

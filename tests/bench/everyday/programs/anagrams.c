// Groups made-up words by their sorted letters.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { SLOTS = 1 << 15 };

static struct {
    char key[8];
    long count;
} families[SLOTS];

static void make_word(long seed, char *word) {
    int length = 4 + seed % 4;
    for (int i = 0; i < length; i++) {
        seed /= 9;
        word[i] = "aeilnorst"[seed % 9];
    }
    word[length] = '\0';
}

static int by_letter(const void *a, const void *b) { return *(const char *)a - *(const char *)b; }

int main(int argc, char **argv) {
    long count = 0, largest = 0;
    for (long i = 0, n = atol(argv[1]), seed = 12345; i < n;
         i++, seed = seed * 48271 % 2147483647) {
        char key[8];
        make_word(seed, key);
        qsort(key, strlen(key), 1, by_letter);
        unsigned slot = 2166136261u;
        for (char *p = key; *p; p++) slot = (slot ^ *p) * 16777619u;
        for (slot %= SLOTS; families[slot].count && strcmp(families[slot].key, key);)
            slot = (slot + 1) % SLOTS;
        if (families[slot].count++ == 0) {
            strcpy(families[slot].key, key);
            count++;
        }
        if (families[slot].count > largest) largest = families[slot].count;
    }
    printf("%ld families, the largest of %ld words\n", count, largest);
}

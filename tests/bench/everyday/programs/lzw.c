// Compresses a text by Lempel, Ziv and Welch's method, with a table of at most 4,096 phrases.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LIMIT = 4096, SLOTS = 8192 };
typedef struct {
    const char *phrase;
    int length, code;
} Entry;

static Entry table[SLOTS];

static Entry *slot(const char *phrase, int length) {
    unsigned hash = 5381;
    for (int i = 0; i < length; i++) hash = hash * 33 + phrase[i];
    for (;; hash++) {
        Entry *entry = &table[hash % SLOTS];
        if (!entry->phrase ||
            (entry->length == length && memcmp(entry->phrase, phrase, length) == 0))
            return entry;
    }
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    const char *vocabulary[] = {"the", "rain",  "in",  "spain", "stays", "mainly", "on",
                                "a",   "plain", "but", "not",   "for",   "long"};
    long n = atol(argv[1]), length = 0;
    char *text = malloc(n * 7 + 1);
    for (long i = 0, seed = 5; i < n; i++) {
        seed = seed * 16807 % 2147483647;
        if (i) text[length++] = ' ';
        for (const char *c = vocabulary[seed % 13]; *c; c++) text[length++] = *c;
    }
    int size = 0;
    for (const char *c = " abcdefghijklmnopqrstuvwxyz"; *c; c++)
        *slot(c, 1) = (Entry){c, 1, size++};
    int *codes = malloc(length * sizeof *codes);
    long count = 0, start = 0, sum = 0;
    for (long i = 0; i < length; i++) {
        Entry *longer = slot(text + start, i - start + 1);
        if (longer->phrase) continue;
        codes[count++] = slot(text + start, i - start)->code;
        if (size < LIMIT) *longer = (Entry){text + start, i - start + 1, size++};
        start = i;
    }
    codes[count++] = slot(text + start, length - start)->code;
    for (long i = 0; i < count; i++) sum += codes[i];
    printf("%ld characters in %ld codes, which add up to %ld\n", length, count, sum);
}

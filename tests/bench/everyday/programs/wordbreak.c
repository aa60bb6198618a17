// Counts the ways to cut an unspaced text into known words, modulo a prime.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { SLOTS = 64 };
static const char *known[SLOTS];

static const char **slot(const char *piece, int length) {
    unsigned hash = 5381;
    for (int i = 0; i < length; i++) hash = hash * 33 + piece[i];
    for (;; hash++) {
        const char **word = &known[hash % SLOTS];
        if (!*word || (strncmp(*word, piece, length) == 0 && !(*word)[length])) return word;
    }
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    char words[] = "a an at and ant the then hen he ten tent sand sat cat cats on one net nets set";
    int longest = 0;
    for (char *word = strtok(words, " "); word; word = strtok(NULL, " ")) {
        int length = strlen(word);
        *slot(word, length) = word;
        if (length > longest) longest = length;
    }
    const char *unit = "thencatsandantsatonetent";
    long size = strlen(unit), length = size * atol(argv[1]);
    char *text = malloc(length);
    for (long i = 0; i < length; i += size) memcpy(text + i, unit, size);
    int *ways = calloc(length + 1, sizeof *ways);
    ways[0] = 1;
    for (long end = 1; end <= length; end++)
        for (long start = end > longest ? end - longest : 0; start < end; start++)
            if (*slot(text + start, end - start)) ways[end] = (ways[end] + ways[start]) % 1000003;
    printf("%d ways for %ld letters\n", ways[length], length);
}

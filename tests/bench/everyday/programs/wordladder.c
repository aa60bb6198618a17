/* Searches breadth first through a made-up dictionary, changing one letter at each step. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LETTERS = 5, SLOTS = 1 << 18 };

typedef struct {
    char word[LETTERS + 1];
    int steps;
} Entry;

static const char alphabet[] = "aeioustrnl";
static Entry table[SLOTS];
static Entry *queue[SLOTS];

static Entry *slot(const char *word) {
    unsigned hash = 2166136261u;
    for (const char *c = word; *c; c++) hash = (hash ^ (unsigned char)*c) * 16777619u;
    unsigned i = hash % SLOTS;
    while (table[i].word[0] && strcmp(table[i].word, word) != 0) i = (i + 1) % SLOTS;
    return &table[i];
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long count = strtol(argv[1], NULL, 10), seed = 9, distinct = 0;
    if (count < 1) return 2;
    char word[LETTERS + 1] = "";
    for (long i = 0; i < count; i++) {
        seed = seed * 48271 % 2147483647;
        long n = seed;
        for (int j = 0; j < LETTERS; j++, n /= 10) word[j] = alphabet[n % 10];
        Entry *entry = slot(word);
        if (!entry->word[0]) {
            strcpy(entry->word, word);
            entry->steps = -1;
            distinct++;
        }
        if (i == 0) queue[0] = entry;
    }

    long reached = 1, total = 0;
    queue[0]->steps = 0;
    for (long head = 0; head < reached; head++) {
        const Entry *from = queue[head];
        total += from->steps;
        for (int i = 0; i < LETTERS; i++) {
            strcpy(word, from->word);
            for (const char *c = alphabet; *c; c++) {
                if (*c == from->word[i]) continue;
                word[i] = *c;
                Entry *to = slot(word);
                if (!to->word[0] || to->steps >= 0) continue;
                to->steps = from->steps + 1;
                queue[reached++] = to;
            }
        }
    }
    printf("%ld of %ld words reached from %s, longest ladder %d, total %ld\n", reached, distinct,
           queue[0]->word, queue[reached - 1]->steps, total);
    return 0;
}

// Measures word ladders: from each of several words, how many others single changes of a letter
// reach.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LENGTH = 4, LETTERS = 12, DRAWS = 3500, SLOTS = 8192 };

typedef struct {
    char word[LENGTH + 1];
    int rung;
} Entry;

static Entry known[SLOTS];

// The word's entry, or the empty one where it belongs.
static Entry *find(const char *word) {
    unsigned hash = 2166136261u;
    for (const char *p = word; *p; p++) hash = (hash ^ (unsigned char)*p) * 16777619u;
    unsigned slot = hash % SLOTS;
    while (known[slot].word[0] && strcmp(known[slot].word, word) != 0) slot = (slot + 1) % SLOTS;
    return &known[slot];
}

static int explore(Entry *start, Entry **queue) {
    for (int slot = 0; slot < SLOTS; slot++) known[slot].rung = -1;
    int count = 0;
    start->rung = 0;
    queue[count++] = start;
    for (int next = 0; next < count; next++) {
        for (int at = 0; at < LENGTH; at++) {
            char word[LENGTH + 1];
            strcpy(word, queue[next]->word);
            for (int letter = 0; letter < LETTERS; letter++) {
                word[at] = 'a' + letter;
                Entry *other = find(word);
                if (!other->word[0] || other->rung >= 0) continue;
                other->rung = queue[next]->rung + 1;
                queue[count++] = other;
            }
        }
    }
    return count;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long starts = strtol(argv[1], NULL, 10), seed = 5;
    static Entry *words[DRAWS], *queue[DRAWS];
    int count = 0;
    for (int i = 0; i < DRAWS; i++) {
        char word[LENGTH + 1] = "";
        for (int at = 0; at < LENGTH; at++) {
            seed = seed * 48271 % 2147483647;
            word[at] = 'a' + seed % LETTERS;
        }
        Entry *entry = find(word);
        if (entry->word[0]) continue;
        strcpy(entry->word, word);
        words[count++] = entry;
    }

    long ladders = 0, rungs = 0;
    int longest = 0;
    for (int i = 0; i < starts && i < count; i++) {
        int reached = explore(words[i], queue);
        ladders += reached;
        for (int j = 0; j < reached; j++) {
            rungs += queue[j]->rung;
            if (queue[j]->rung > longest) longest = queue[j]->rung;
        }
    }
    printf("%d words, %ld ladders of %ld rungs, the longest %d\n", count, ladders, rungs, longest);
    return 0;
}

// Counts which word follows which, in a dict of dicts.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { SLOTS = 64 };

typedef struct Table Table;
typedef struct {
    const char *word;
    double count;
    Table *followers;
} Entry;
struct Table {
    Entry entries[SLOTS];
};

static Entry *entry_for(Table *table, const char *word) {
    unsigned hash = 2166136261u;
    for (const char *p = word; *p; p++) hash = (hash ^ *p) * 16777619u;
    for (;; hash++) {
        Entry *entry = &table->entries[hash % SLOTS];
        if (!entry->word) entry->word = word;
        if (strcmp(entry->word, word) == 0) return entry;
    }
}

int main(int argc, char **argv) {
    char text[] = "the of and to in is that it was for on are as with his they at be this from "
                  "have or by one had not but what all were";
    const char *vocabulary[30] = {strtok(text, " ")};
    for (int i = 1; i < 30; i++) vocabulary[i] = strtok(NULL, " ");
    long n = atol(argv[1]), seed = 1, pairs = 0;
    const char **words = malloc(n * sizeof *words);
    for (long i = 0; i < n; i++) {
        seed = seed * 16807 % 2147483647;
        words[i] = vocabulary[seed % 30 * (seed / 30 % 30) % 30];
    }
    static Table follows;
    for (long i = 1; i < n; i++) {
        Entry *first = entry_for(&follows, words[i - 1]);
        if (!first->followers) first->followers = calloc(1, sizeof(Table));
        pairs += entry_for(first->followers, words[i])->count++ == 0;
    }
    double most = 0;
    Table *after = entry_for(&follows, "the")->followers;
    for (int i = 0; i < SLOTS; i++)
        if (after->entries[i].count > most) most = after->entries[i].count;
    printf("%ld pairs; after \"the\", one word came %.0f times\n", pairs, most);
}

// Van Eck's sequence, in which each term says how long ago the last was seen, with a table of last
// turns.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    char *key;
    long turn;
} Entry;

static Entry *find(Entry *table, size_t size, const char *key) {
    size_t hash = 2166136261u;
    for (const char *c = key; *c; c++) hash = (hash ^ *c) * 16777619u;
    while (table[hash & (size - 1)].key && strcmp(table[hash & (size - 1)].key, key) != 0) hash++;
    return &table[hash & (size - 1)];
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long n = atol(argv[1]), size = 1, term = 0, highest = 0, different = 0, recent = 0;
    while (size < n) size *= 2;
    Entry *seen = calloc(size, sizeof *seen);
    for (long turn = 1; turn < n; turn++) {
        char key[24];
        snprintf(key, sizeof key, "%ld", term);
        Entry *entry = find(seen, size, key);
        if (!entry->key) {
            *entry = (Entry){strdup(key), turn};
            different++;
        }
        term = turn - entry->turn;
        entry->turn = turn;
        if (term > highest) highest = term;
    }
    for (long i = 0; i < size; i++) recent += seen[i].turn > n / 2;
    printf("term %ld, highest %ld, %ld different, %ld of them lately\n", term, highest, different,
           recent);
}

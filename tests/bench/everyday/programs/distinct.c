// The most different visitors in any 500 visits in a row, by a sliding table of counts.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { SPAN = 500, BUCKETS = 1024 };

typedef struct Entry {
    struct Entry *next;
    const char *name;
    long count;
} Entry;

static Entry *counts[BUCKETS];
static long present;

// The link that points to the name's entry, or the null link at the end of its chain.
static Entry **find(const char *name) {
    unsigned hash = 2166136261u;
    for (const char *p = name; *p; p++) hash = (hash ^ *p) * 16777619u;
    Entry **link = &counts[hash % BUCKETS];
    while (*link && strcmp((*link)->name, name)) link = &(*link)->next;
    return link;
}

static void enter(const char *name) {
    Entry **link = find(name);
    if (!*link) {
        *link = malloc(sizeof **link);
        **link = (Entry){.name = name};
        present++;
    }
    (*link)->count++;
}

static void leave(const char *name) {
    Entry **link = find(name), *entry = *link;
    if (--entry->count > 0) return;
    *link = entry->next;
    free(entry);
    present--;
}

int main(int argc, char **argv) {
    long n = atol(argv[1]), most = 0;
    char(*visits)[16] = malloc(n * sizeof *visits);
    for (long i = 0, seed = 4; i < n; i++) {
        seed = seed * 16807 % 2147483647;
        snprintf(visits[i], sizeof *visits, "user%ld", seed % 40 * (seed % 37));
    }
    for (long i = 0; i < n; i++) {
        enter(visits[i]);
        if (i >= SPAN) leave(visits[i - SPAN]);
        if (present > most) most = present;
    }
    printf("at most %ld, and %ld at the end\n", most, present);
}

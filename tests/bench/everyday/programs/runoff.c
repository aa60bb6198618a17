// Counts ranked ballots in rounds, tallying first choices in a dict and striking out the last each
// time.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { CANDIDATES = 7, SLOTS = 32 };
typedef struct {
    const char *name;
    long votes;
} Entry;
typedef const char *Ballot[CANDIDATES];

static Entry *find(Entry *tally, const char *name) {
    unsigned hash = 5381;
    for (const char *c = name; *c; c++) hash = hash * 33 + *c;
    while (tally[hash % SLOTS].name && strcmp(tally[hash % SLOTS].name, name) != 0) hash++;
    return &tally[hash % SLOTS];
}

static Entry *first_choice(Ballot ballot, Entry *tally) {
    for (int rank = 0;; rank++) {
        Entry *entry = find(tally, ballot[rank]);
        if (entry->name) return entry;
    }
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    const char *running[] = {"Amara", "Bruno", "Chen", "Dalia", "Emil", "Farah", "Goran"};
    long n = atol(argv[1]), seed = 13, votes = 0;
    Ballot *ballots = malloc(n * sizeof *ballots);
    for (long i = 0; i < n; i++) {
        int favourite = seed % 10 % 7, stride = seed / 10 % 6 + 1;
        for (int rank = 0; rank < CANDIDATES; rank++)
            ballots[i][rank] = running[(favourite + rank * stride) % 7];
        seed = seed * 48271 % 2147483647;
    }
    for (int left = CANDIDATES; left > 1; left--) {
        Entry tally[SLOTS] = {0};
        for (int i = 0; i < left; i++) find(tally, running[i])->name = running[i];
        for (long i = 0; i < n; i++) first_choice(ballots[i], tally)->votes++;
        int last = 0;
        for (int i = 1; i < left; i++)
            if (find(tally, running[i])->votes < find(tally, running[last])->votes) last = i;
        memmove(running + last, running + last + 1, (left - last - 1) * sizeof *running);
        votes = find(tally, running[0])->votes;
    }
    printf("%s wins with %ld votes\n", running[0], votes);
}

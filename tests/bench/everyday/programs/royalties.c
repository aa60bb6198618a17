/* Works out what a music service owes each artist, by joining plays to a catalogue. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { TRACKS = 5000, TRACK_SLOTS = 16384, ARTIST_SLOTS = 1024 };

typedef struct {
    long id;
    char artist[16];
    double seconds;
} Track;
typedef struct {
    const char *artist;
    double due;
} Account;

static const double rates[4] = {41, 47, 9, 39}; /* de, gb, in, us */
static Track catalogue[TRACK_SLOTS];
static Account owed[ARTIST_SLOTS];

static Track *track(long id) {
    unsigned long i = id * 2654435761ul % TRACK_SLOTS;
    while (catalogue[i].id && catalogue[i].id != id) i = (i + 1) % TRACK_SLOTS;
    return &catalogue[i];
}

static Account *account(const char *artist) {
    unsigned hash = 2166136261u;
    for (const char *c = artist; *c; c++) hash = (hash ^ (unsigned char)*c) * 16777619u;
    unsigned i = hash % ARTIST_SLOTS;
    while (owed[i].artist && strcmp(owed[i].artist, artist) != 0) i = (i + 1) % ARTIST_SLOTS;
    if (!owed[i].artist) owed[i].artist = artist;
    return &owed[i];
}

static int most_first(const void *a, const void *b) {
    const Account *x = a, *y = b;
    if (x->due != y->due) return x->due < y->due ? 1 : -1;
    return strcmp(x->artist, y->artist);
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long count = strtol(argv[1], NULL, 10), seed = 21;
    for (int i = 0; i < TRACKS; i++) {
        Track *t = track(100000 + i * 7);
        t->id = 100000 + i * 7;
        t->seconds = 120 + i * 13 % 240;
        snprintf(t->artist, sizeof t->artist, "artist-%d", i * i % 311);
    }
    for (long i = 0; i < count; i++) {
        seed = seed * 48271 % 2147483647;
        double heard = seed / 20000 % 300;
        if (heard < 30) continue;
        const Track *t = track(100000 + seed % TRACKS * 7);
        account(t->artist)->due += rates[seed / 5000 % 4] * (heard >= t->seconds ? 2 : 1);
    }

    int artists = 0;
    double total = 0;
    for (int i = 0; i < ARTIST_SLOTS; i++) {
        if (!owed[i].artist) continue;
        total += owed[i].due;
        owed[artists++] = owed[i];
    }
    if (artists < 3) return 1;
    qsort(owed, artists, sizeof *owed, most_first);
    for (int i = 0; i < 3; i++) printf("%s: %.0f\n", owed[i].artist, owed[i].due);
    printf("%d artists are owed %.0f, the least %.0f\n", artists, total, owed[artists - 1].due);
    return 0;
}

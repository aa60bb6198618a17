// Reports on a library's loans: fines by genre, the most borrowed books, and how many members were
// late.
#include <stdio.h>
#include <stdlib.h>

enum { GENRES = 7, ALLOWED = 21, SLOTS = 1 << 18 };

typedef struct {
    int book, genre, member;
    double days;
} Loan;

typedef struct {
    int key;
    long count;
} Entry;

static const char *const genres[GENRES] = {"biography", "crime",   "fantasy", "history",
                                           "poetry",    "science", "travel"};
static Entry by_book[SLOTS], by_member[SLOTS];

// Counts the key once more, and gives its new count.
static long tally(Entry *table, int key) {
    unsigned slot = key * 2654435761u % SLOTS;
    while (table[slot].count && table[slot].key != key) slot = (slot + 1) % SLOTS;
    table[slot].key = key;
    return ++table[slot].count;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long count = strtol(argv[1], NULL, 10), seed = 1455;
    Loan *loans = malloc(count * sizeof *loans);
    if (!loans) return 1;
    for (long i = 0; i < count; i++) {
        seed = seed * 48271 % 2147483647;
        int book = seed % 5003 < seed % 4999 ? seed % 5003 : seed % 4999;
        loans[i] = (Loan){book, book % GENRES, seed % 90001, 1 + seed % 27};
    }

    double fines[GENRES] = {0};
    long overdue = 0, late = 0;
    for (const Loan *loan = loans; loan < loans + count; loan++) {
        tally(by_book, loan->book);
        if (loan->days <= ALLOWED) continue;
        overdue++;
        fines[loan->genre] += (loan->days - ALLOWED) * 0.25;
        if (tally(by_member, loan->member) == 1) late++;
    }

    for (int genre = 0; genre < GENRES; genre++)
        printf("%s: %.2f in fines\n", genres[genre], fines[genre]);
    for (int place = 0; place < 3; place++) {
        Entry *best = by_book;
        for (Entry *entry = by_book; entry < by_book + SLOTS; entry++)
            if (entry->count > best->count ||
                (entry->count == best->count && entry->key > best->key))
                best = entry;
        printf("book %d went out %ld times\n", best->key, best->count);
        best->count = 0;
    }
    printf("%ld late returns by %ld members\n", overdue, late);
    free(loans);
    return 0;
}

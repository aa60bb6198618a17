/* Turns headlines into URL slugs, and numbers the slugs that clash. */
#include <ctype.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { TEXT = 64, SLOTS = 8192 };

typedef struct {
    char slug[TEXT];
    long uses;
} Entry;

static const char *openers[] = {"Why",  "How",       "BREAKING:", "Opinion --",
                                "Q&A:", "(Updated)", "Live!"};
static const char *owners[] = {"the Mayor's", "Our",      "a $5", "Europe's",
                               "10 New",      "the U.K.", "Your", "This Year's"};
static const char *things[] = {"Budget", "Bus Route", "Wi-Fi",  "Pizza/Pasta", "Tax Plan",
                               "Museum", "Cup Final", "Garden", "C++ Class"};
static const char *endings[] = {"Failed?",        "Matters", "Is Back!!",
                                "Costs 20% More", "Won...",  "Needs You"};
static Entry seen[SLOTS];

static Entry *slot(const char *slug) {
    unsigned hash = 2166136261u;
    for (const char *c = slug; *c; c++) hash = (hash ^ (unsigned char)*c) * 16777619u;
    unsigned i = hash % SLOTS;
    while (seen[i].uses && strcmp(seen[i].slug, slug) != 0) i = (i + 1) % SLOTS;
    return &seen[i];
}

static void slugify(const char *title, char *slug) {
    int length = 0;
    bool gap = false;
    for (; *title; title++) {
        int c = tolower((unsigned char)*title);
        if (isalnum(c)) {
            if (gap) slug[length++] = '-';
            slug[length++] = c;
            gap = false;
        } else if (c != '\'') {
            gap = length > 0;
        }
    }
    slug[length] = '\0';
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long count = strtol(argv[1], NULL, 10), seed = 3, different = 0, letters = 0;
    char title[TEXT], slug[TEXT], unique[2 * TEXT] = "";
    for (long i = 0; i < count; i++) {
        seed = seed * 48271 % 2147483647;
        snprintf(title, sizeof title, "%s %s %s %s", openers[seed % 7], owners[seed / 7 % 8],
                 things[seed / 56 % 9], endings[seed / 504 % 6]);
        slugify(title, slug);
        Entry *entry = slot(slug);
        if (++entry->uses == 1) {
            strcpy(entry->slug, slug);
            strcpy(unique, slug);
            different++;
        } else {
            snprintf(unique, sizeof unique, "%s-%ld", slug, entry->uses);
        }
        letters += strlen(unique);
    }
    printf("%ld different slugs, %ld characters, the last is %s\n", different, letters, unique);
    return 0;
}

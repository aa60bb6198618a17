// Keeps a league table in a dict of records through many matches, and ranks the clubs.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { CLUBS = 12 };
typedef struct {
    const char *club;
    long points, difference, played;
} Row;

static Row table[64];

static void record(const char *club, int scored, int conceded) {
    unsigned hash = 5381;
    for (const char *c = club; *c; c++) hash = hash * 33 + *c;
    while (table[hash % 64].club && strcmp(table[hash % 64].club, club) != 0) hash++;
    Row *row = &table[hash % 64];
    row->club = club;
    row->points += scored > conceded ? 3 : scored == conceded;
    row->difference += scored - conceded;
    row->played++;
}

static int compare(const void *left, const void *right) {
    const Row *a = left, *b = right;
    if (a->points != b->points) return a->points > b->points ? -1 : 1;
    if (a->difference != b->difference) return a->difference > b->difference ? -1 : 1;
    return strcmp(a->club, b->club);
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    const char *clubs[CLUBS] = {"Albion",   "Borough", "City",    "Dynamo", "Eagles", "Forest",
                                "Harriers", "Olympic", "Rangers", "Rovers", "Town",   "United"};
    for (long left = atol(argv[1]), seed = 17; left > 0; left--) {
        seed = seed * 48271 % 2147483647;
        int home = seed % CLUBS, away = (home + 1 + seed % 11) % CLUBS;
        int home_goals = seed % 5, away_goals = seed % 7 % 4;
        record(clubs[home], home_goals, away_goals);
        record(clubs[away], away_goals, home_goals);
    }
    Row ranked[CLUBS];
    int count = 0;
    for (int i = 0; i < 64; i++)
        if (table[i].club) ranked[count++] = table[i];
    qsort(ranked, count, sizeof *ranked, compare);
    for (int i = 0; i < 2; i++)
        printf("%s %ld from %ld%s", ranked[i].club, ranked[i].points, ranked[i].played,
               i ? "\n" : ", ");
}

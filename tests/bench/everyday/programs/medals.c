// Tallies medals by country, and prints the table in order of golds, silvers and bronzes.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *country;
    long medals[3];
} Row;

static int by_medals(const void *p, const void *q) {
    const Row *a = p, *b = q;
    for (int m = 0; m < 3; m++)
        if (a->medals[m] != b->medals[m]) return a->medals[m] > b->medals[m] ? -1 : 1;
    return strcmp(a->country, b->country);
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long n = strtol(argv[1], NULL, 10);
    Row rows[] = {{"BRA", {0}}, {"CAN", {0}}, {"FRA", {0}}, {"JPN", {0}},
                  {"KEN", {0}}, {"NOR", {0}}, {"NZL", {0}}};
    for (long i = 0; i < n; i++) rows[i * 7919 % 1013 % 7].medals[i % 3]++;
    qsort(rows, 7, sizeof *rows, by_medals);
    for (Row *r = rows; r < rows + 7; r++)
        printf("%s %ld %ld %ld\n", r->country, r->medals[0], r->medals[1], r->medals[2]);
}

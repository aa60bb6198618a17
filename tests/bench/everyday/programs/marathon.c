// Reports on a generated marathon: the median time of each age group, the best clubs and the
// winner.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { SLOTS = 1024 };
typedef struct {
    long bib;
    int age;
    char club[12];
    double seconds;
} Runner;
typedef struct {
    char name[12];
    long count;
} Club;

static long seed = 42195;
static long next_random(void) { return seed = seed * 48271 % 2147483647; }

static const char *clock_text(double seconds, char out[static 32]) {
    int s = (int)seconds;
    snprintf(out, 32, "%02d:%02d:%02d", s / 3600, s / 60 % 60, s % 60);
    return out;
}

static Club *club(Club *table, const char *name) {
    unsigned hash = 2166136261u;
    for (const char *c = name; *c; c++) hash = (hash ^ (unsigned char)*c) * 16777619u;
    unsigned i = hash % SLOTS;
    while (table[i].name[0] && strcmp(table[i].name, name) != 0) i = (i + 1) % SLOTS;
    if (!table[i].name[0]) strcpy(table[i].name, name);
    return &table[i];
}

static int ascending(const void *a, const void *b) {
    double x = *(const double *)a, y = *(const double *)b;
    return (x > y) - (x < y);
}

static int largest_first(const void *a, const void *b) {
    const Club *x = a, *y = b;
    return x->count != y->count ? (x->count < y->count ? 1 : -1) : strcmp(x->name, y->name);
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long n = strtol(argv[1], NULL, 10), count = 0;
    Runner *finishers = malloc(n * sizeof *finishers);
    double *times = malloc(n * sizeof *times);
    if (!finishers || !times) return 1;
    for (long i = 0; i < n; i++) {
        long a = next_random(), b = next_random(), c = next_random();
        Runner r = {.bib = i + 1, .age = (int)(18 + a % 57)};
        snprintf(r.club, sizeof r.club, "club %ld", b % 400);
        r.seconds = 7400 + r.age * 25 + b % 4001 + c % 6007;
        if (c % 25 != 0) finishers[count++] = r;
    }
    if (count == 0) return 1;

    char first[32], second[32];
    for (int decade = 1; decade <= 7; decade++) {
        long size = 0;
        for (long i = 0; i < count; i++)
            if (finishers[i].age / 10 == decade) times[size++] = finishers[i].seconds;
        if (size == 0) continue;
        qsort(times, size, sizeof *times, ascending);
        double median = (times[(size - 1) / 2] + times[size / 2]) / 2;
        printf("%d0s: %ld finishers, median %s, best %s\n", decade, size, clock_text(median, first),
               clock_text(times[0], second));
    }

    static Club clubs[SLOTS];
    const Runner *winner = finishers;
    for (long i = 0; i < count; i++) {
        if (finishers[i].seconds < 10800) club(clubs, finishers[i].club)->count++;
        if (finishers[i].seconds < winner->seconds) winner = &finishers[i];
    }
    qsort(clubs, SLOTS, sizeof *clubs, largest_first);
    for (int i = 0; i < 3 && clubs[i].count; i++)
        printf("%s: %ld under three hours\n", clubs[i].name, clubs[i].count);
    printf("won by no. %ld in %s\n", winner->bib, clock_text(winner->seconds, first));
    free(finishers);
    free(times);
    return 0;
}

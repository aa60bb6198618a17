// Keeps the flats that no other beats on rent, size and distance at once, and picks the best value.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    long id;
    double area, minutes, rent;
} Flat;
typedef struct {
    const Flat *flat;
    long rivals;
} Rated;

static bool beats(const Flat *a, const Flat *b) {
    return a->rent <= b->rent && a->area >= b->area && a->minutes <= b->minutes &&
           (a->rent < b->rent || a->area > b->area || a->minutes < b->minutes);
}

static int by_value(const void *left, const void *right) {
    const Flat *a = left, *b = right;
    double x = a->rent / a->area, y = b->rent / b->area;
    return x != y ? (x > y) - (x < y) : (a->id > b->id) - (a->id < b->id);
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long n = atol(argv[1]), kept = 0;
    Flat *flats = malloc(n * sizeof *flats), *shortlist = malloc(n * sizeof *shortlist);
    for (long i = 0; i < n; i++) {
        double area = 25 + i * 7919 % 96, minutes = 1 + (i * i * 31 + i) % 59;
        flats[i] = (Flat){i, area, minutes, 600 + 11 * area - 6 * minutes + i * 613 % 211};
    }
    Rated *rated = malloc(n * sizeof *rated);
    for (long i = 0; i < n; i++) {
        long rivals = 0;
        for (long j = 0; j < n; j++) rivals += beats(&flats[j], &flats[i]);
        rated[i] = (Rated){&flats[i], rivals};
    }
    long most = 0;
    for (long i = 0; i < n; i++) {
        if (rated[i].rivals == 0) shortlist[kept++] = *rated[i].flat;
        if (rated[i].rivals > most) most = rated[i].rivals;
    }
    qsort(shortlist, kept, sizeof *shortlist, by_value);
    printf("%ld unbeaten, flat %ld is best, the worst has %ld rivals\n", kept, shortlist->id, most);
}

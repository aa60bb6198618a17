// Finds every circle of mutual acquaintances that nobody else can join, by Bron and Kerbosch's
// search.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    int people;
    bool *knows;
    long circles;
    int largest;
} Search;

// The circle so far has size members, who all know everyone in the list: the excluded, then the
// candidates.
static void extend(Search *search, int size, const int *list, int excluded, int length) {
    if (length == 0) {
        search->circles++;
        if (size > search->largest) search->largest = size;
        return;
    }
    int next[length];
    for (int i = excluded; i < length; i++) {
        const bool *known = search->knows + list[i] * search->people;
        int kept = 0;
        for (int j = 0; j < i; j++)
            if (known[list[j]]) next[kept++] = list[j];
        int tried = kept;
        for (int j = i + 1; j < length; j++)
            if (known[list[j]]) next[kept++] = list[j];
        extend(search, size + 1, next, tried, kept);
    }
}

int main(int argc, char **argv) {
    if (argc != 2) {
        fprintf(stderr, "usage: cliques PEOPLE\n");
        return 2;
    }
    int people = (int)strtol(argv[1], NULL, 10);
    bool *knows = calloc((size_t)people * people, sizeof *knows);
    int *everyone = calloc(people, sizeof *everyone);
    if (!knows || !everyone) return 1;

    long seed = 1973;
    for (int a = 0; a < people; a++) {
        everyone[a] = a;
        for (int b = 0; b < people; b++) {
            if (a < b) knows[a * people + b] = knows[b * people + a] = seed % 100 < 50;
            seed = seed * 48271 % 2147483647;
        }
    }

    Search search = {people, knows, 0, 0};
    extend(&search, 0, everyone, 0, people);
    printf("%ld circles among %d people, the largest of %d\n", search.circles, people,
           search.largest);
    free(knows);
    free(everyone);
    return 0;
}

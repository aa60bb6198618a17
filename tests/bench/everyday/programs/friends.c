// Suggests to each member of a network the stranger whom most of their friends follow.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

enum { MOST = 12, SLOTS = 256 };

typedef struct {
    int count;
    long ids[MOST];
} Follows;

typedef struct {
    long id;
    int count;
} Slot;

static bool has(const Follows *list, long id) {
    for (int i = 0; i < list->count; i++)
        if (list->ids[i] == id) return true;
    return false;
}

// Counts one more sighting of id, and returns how many there have been.
static int tally(Slot *table, long id) {
    size_t at = (size_t)id * 2654435761u % SLOTS;
    while (table[at].count > 0 && table[at].id != id) at = (at + 1) % SLOTS;
    table[at].id = id;
    return ++table[at].count;
}

int main(int argc, char **argv) {
    if (argc != 2) {
        fprintf(stderr, "usage: friends MEMBERS\n");
        return 2;
    }
    long members = strtol(argv[1], NULL, 10), seed = 31;
    Follows *follows = calloc(members, sizeof *follows);
    if (!follows) return 1;

    // Each member follows up to twelve of the next three hundred.
    for (long me = 0; me < members; me++) {
        for (int i = 0; i < MOST; i++) {
            long other = (me + 1 + seed % 300) % members;
            if (!has(&follows[me], other)) follows[me].ids[follows[me].count++] = other;
            seed = seed * 48271 % 2147483647;
        }
    }

    long reach = 0, strong = 0, surest = 0;
    int surest_shared = 0;
    for (long me = 0; me < members; me++) {
        const Follows *mine = &follows[me];
        Slot strangers[SLOTS] = {0};
        int shared = 0;
        for (int i = 0; i < mine->count; i++) {
            const Follows *theirs = &follows[mine->ids[i]];
            for (int j = 0; j < theirs->count; j++) {
                long other = theirs->ids[j];
                if (other == me || has(mine, other)) continue;
                int seen = tally(strangers, other);
                if (seen == 1) reach++;
                if (seen > shared) shared = seen;
            }
        }
        if (shared >= 3) strong++;
        if (shared > surest_shared) {
            surest_shared = shared;
            surest = me;
        }
    }
    printf("%ld friends of friends\n", reach);
    printf("%ld suggestions rest on three friends or more\n", strong);
    printf("the surest is for member %ld, with %d\n", surest, surest_shared);
    free(follows);
    return 0;
}

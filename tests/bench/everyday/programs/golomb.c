// Counts the rulers of seven marks, up to some length, on which no distance occurs twice, by
// backtracking.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

enum { WANTED = 7 };
static int longest, marks[WANTED], distances[WANTED * WANTED];

static bool has_any(const int *list, int length, const int *candidates, int count) {
    for (int i = 0; i < count; i++)
        for (int j = 0; j < length; j++)
            if (list[j] == candidates[i]) return true;
    return false;
}

static long extend(int placed, int known) {
    if (placed == WANTED) return 1;
    long rulers = 0;
    int *added = distances + known;
    for (int mark = marks[placed - 1] + 1; mark <= longest; mark++) {
        for (int i = 0; i < placed; i++) added[i] = mark - marks[i];
        if (has_any(distances, known, added, placed)) continue;
        marks[placed] = mark;
        rulers += extend(placed + 1, known + placed);
    }
    return rulers;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    longest = atoi(argv[1]);
    printf("%ld rulers no longer than %d\n", extend(1, 0), longest);
}

// Counts the Golomb rulers, whose marks are all different distances apart, up to a given length.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_MARKS = 16, MAX_LENGTH = 255 };
static int wanted, longest, marks[MAX_MARKS], best[MAX_MARKS];
static bool used[MAX_LENGTH + 1];
static long count;

static bool clashes(int placed, int mark) {
    for (int i = 0; i < placed; i++)
        if (used[mark - marks[i]]) return true;
    return false;
}

static void extend(int placed) {
    if (placed == wanted) {
        if (count++ == 0 || marks[placed - 1] < best[placed - 1]) memcpy(best, marks, sizeof best);
        return;
    }
    int left = wanted - placed - 1, furthest = longest - left * (left + 1) / 2;
    for (int mark = marks[placed - 1] + 1; mark <= furthest; mark++) {
        if (clashes(placed, mark)) continue;
        for (int i = 0; i < placed; i++) used[mark - marks[i]] = true;
        marks[placed] = mark;
        extend(placed + 1);
        for (int i = 0; i < placed; i++) used[mark - marks[i]] = false;
    }
}

int main(int argc, char **argv) {
    if (argc != 3) return 2;
    wanted = (int)strtol(argv[1], NULL, 10);
    longest = (int)strtol(argv[2], NULL, 10);
    if (wanted < 1 || wanted > MAX_MARKS || longest > MAX_LENGTH) return 2;
    extend(1);
    printf("%ld rulers with %d marks; the shortest is ", count, wanted);
    for (int i = 0; count > 0 && i < wanted; i++) printf("%s%d", i ? " " : "", best[i]);
    putchar('\n');
    return 0;
}

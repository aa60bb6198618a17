// Generates every mountain range of up and down strokes, and tallies them by their peaks.
#include <stdio.h>
#include <stdlib.h>

enum { MAX_UPS = 30 };

static char path[2 * MAX_UPS + 1];
static long tally[MAX_UPS + 1];

static int peaks(const char *strokes) {
    int count = 0;
    for (; *strokes; strokes++)
        if (strokes[0] == 'U' && strokes[1] == 'D') count++;
    return count;
}

static void ranges(int length, int up, int down) {
    if (down == 0) tally[peaks(path)]++;
    if (up > 0) {
        path[length] = 'U';
        ranges(length + 1, up - 1, down);
    }
    if (down > up) {
        path[length] = 'D';
        ranges(length + 1, up, down - 1);
    }
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long ups = strtol(argv[1], NULL, 10);
    if (ups < 1 || ups > MAX_UPS) return 2;
    ranges(0, ups, ups);
    for (int count = 1; count <= ups; count++) printf("%d peaks: %ld\n", count, tally[count]);
    return 0;
}

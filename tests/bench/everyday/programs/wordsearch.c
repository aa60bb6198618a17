// Counts the places where some words can be read in a square of letters, in any of eight
// directions.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static char *grid;
static int n;

static bool reads(const char *word, int length, int y, int x, int dy, int dx) {
    int end_y = y + dy * (length - 1), end_x = x + dx * (length - 1);
    if (end_y < 0 || end_y >= n || end_x < 0 || end_x >= n) return false;
    for (int i = 1; i < length; i++)
        if (grid[(y + dy * i) * n + x + dx * i] != word[i]) return false;
    return true;
}

static long count(const char *word) {
    static const int directions[8][2] = {{0, 1},  {1, 1},   {1, 0},  {1, -1},
                                         {0, -1}, {-1, -1}, {-1, 0}, {-1, 1}};
    int length = strlen(word);
    long found = 0;
    for (int y = 0; y < n; y++)
        for (int x = 0; x < n; x++) {
            if (grid[y * n + x] != word[0]) continue;
            for (int d = 0; d < 8; d++)
                found += reads(word, length, y, x, directions[d][0], directions[d][1]);
        }
    return found;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    n = atoi(argv[1]);
    grid = malloc(n * n);
    for (long i = 0, seed = 9; i < n * n; i++) {
        seed = seed * 16807 % 2147483647;
        grid[i] = "aenrst"[seed % 6];
    }
    const char *words[] = {"tea", "rant", "stern", "nearest"};
    for (int w = 0; w < 4; w++) printf("%s %ld%s", words[w], count(words[w]), w < 3 ? ", " : "\n");
}

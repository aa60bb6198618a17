/* Counts the trees in a square wood that can be seen from outside, and finds the best view. */
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    int dx, dy;
} Way;
typedef struct {
    int trees;
    bool open;
} View;

static const Way directions[4] = {{1, 0}, {-1, 0}, {0, 1}, {0, -1}};
static long size;
static double *heights;

static bool inside(long x, long y) { return x >= 0 && y >= 0 && x < size && y < size; }

static View look(long x, long y, Way way) {
    double own = heights[y * size + x];
    for (int reach = 1;; reach++) {
        x += way.dx;
        y += way.dy;
        if (!inside(x, y)) return (View){reach - 1, true};
        if (heights[y * size + x] >= own) return (View){reach, false};
    }
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    size = strtol(argv[1], NULL, 10);
    heights = malloc(size * size * sizeof *heights);
    if (!heights) return 1;
    long seed = 30373, visible = 0;
    for (long i = 0; i < size * size; i++) {
        seed = seed * 48271 % 2147483647;
        heights[i] = seed % 10;
    }
    double best = 0;
    for (long y = 0; y < size; y++) {
        for (long x = 0; x < size; x++) {
            bool seen = false;
            double score = 1;
            for (int d = 0; d < 4; d++) {
                View view = look(x, y, directions[d]);
                if (view.open) seen = true;
                score *= view.trees;
            }
            visible += seen;
            if (score > best) best = score;
        }
    }
    printf("%ld trees can be seen, the best view scores %.0f\n", visible, best);
    free(heights);
    return 0;
}

// Explores every state of three water jugs breadth first, with a set of the states seen.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    int level[3];
} Jugs;

// A hash set in which an empty slot is three empty jugs, a state that never arises.
static Jugs *seen;
static size_t slots;

static bool add(Jugs jugs) {
    size_t hash = 0;
    for (int i = 0; i < 3; i++) hash = (hash + jugs.level[i]) * 0x9e3779b97f4a7c15 >> 16;
    for (;; hash++) {
        Jugs *slot = &seen[hash % slots];
        if (memcmp(slot, &jugs, sizeof jugs) == 0) return false;
        if (slot->level[0] || slot->level[1] || slot->level[2]) continue;
        *slot = jugs;
        return true;
    }
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    int n = atoi(argv[1]), sizes[] = {2 * n, n + 1, n - 1};
    slots = 8 * (size_t)n + 1;
    seen = calloc(slots, sizeof *seen);
    Jugs *queue = malloc((4 * n + 1) * sizeof *queue);
    int at = 0, count = 1, depth = 0;
    add(queue[0] = (Jugs){{2 * n, 0, 0}});
    for (; at < count; depth++)
        for (int end = count; at < end; at++)
            for (int from = 0; from < 3; from++)
                for (int to = 0; to < 3; to++) {
                    if (from == to) continue;
                    Jugs jugs = queue[at];
                    int room = sizes[to] - jugs.level[to];
                    int amount = jugs.level[from] < room ? jugs.level[from] : room;
                    jugs.level[from] -= amount;
                    jugs.level[to] += amount;
                    if (add(jugs)) queue[count++] = jugs;
                }
    printf("%d states, the farthest %d pourings away\n", count, depth - 1);
}

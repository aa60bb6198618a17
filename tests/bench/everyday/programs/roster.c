/* Counts the night-shift rosters that respect days off, rest and each nurse's quota. */
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

enum { NURSES = 6, MOST = 32 };

typedef struct {
    const char *name;
    int off[3], days_off, quota;
} Nurse;

static const Nurse nurses[NURSES] = {
    {"Ann", {5, 6}, 2, 3}, {"Ben", {0}, 1, 4},    {"Cat", {2, 3}, 2, 3},
    {"Dev", {6}, 1, 4},    {"Eva", {1, 4}, 2, 2}, {"Fay", {0, 3, 5}, 3, 2},
};
static int nights, plan[MOST], worked[NURSES];

static bool can_work(int night, int who) {
    const Nurse *nurse = &nurses[who];
    if (worked[who] >= nurse->quota) return false;
    for (int i = 0; i < nurse->days_off; i++)
        if (nurse->off[i] == night % 7) return false;
    return (night < 1 || plan[night - 1] != who) && (night < 2 || plan[night - 2] != who);
}

static long count_rosters(int night) {
    if (night == nights) return 1;
    long total = 0;
    for (int who = 0; who < NURSES; who++) {
        if (!can_work(night, who)) continue;
        plan[night] = who;
        worked[who]++;
        total += count_rosters(night + 1);
        worked[who]--;
    }
    return total;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    nights = strtol(argv[1], NULL, 10);
    if (nights < 0 || nights > MOST) return 2;
    printf("%ld rosters for %d nights and %d nurses\n", count_rosters(0), nights, NURSES);
    return 0;
}

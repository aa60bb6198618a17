// Simulates foxes that roam a meadow, hunt, breed and starve, while the rabbits recover.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { ROOM = 20000 };

typedef struct {
    long seed;
    int age;
    double energy;
} Fox;

static Fox buffers[2][ROOM];

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long days = strtol(argv[1], NULL, 10);
    Fox *foxes = buffers[0], *next = buffers[1];
    int count = 500, peak = 0;
    double rabbits = 28000;
    for (int i = 1; i <= count; i++) foxes[i - 1] = (Fox){i * 7919, i % 200, 20};

    for (long day = 0; day < days; day++) {
        if (2 * count > ROOM) return 1;
        double catch_chance = rabbits / 80;
        int caught = 0, alive = 0;
        for (int i = 0; i < count; i++) {
            Fox fox = foxes[i];
            fox.seed = fox.seed * 48271 % 2147483647;
            fox.age++;
            fox.energy -= 2;
            if (fox.seed % 1000 < catch_chance) {
                fox.energy += 6;
                caught++;
            }
            if (fox.energy <= 0 || fox.age > 300) continue;
            if (fox.energy < 40) {
                next[alive++] = fox;
            } else {
                fox.energy -= 20;
                next[alive++] = fox;
                next[alive++] = (Fox){(fox.seed * 16807 + 1) % 2147483647, 0, 15};
            }
        }
        Fox *old = foxes;
        foxes = next;
        next = old;
        count = alive;
        rabbits += floor(rabbits * (40000 - rabbits) / 1000000) - caught;
        if (count > peak) peak = count;
    }
    printf("%d foxes and %.0f rabbits; there were at most %d foxes\n", count, rabbits, peak);
    return 0;
}

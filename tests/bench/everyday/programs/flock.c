// Flies a flock of birds that steer towards their neighbours, match their speed and keep their
// distance.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    double x, y, vx, vy;
} Bird;

static long draw(long *seed) {
    long value = *seed;
    *seed = value * 48271 % 2147483647;
    return value;
}

static Bird fly(Bird bird, const Bird *flock, long count) {
    double steer_x = 0, steer_y = 0;
    long near = 0;
    for (long i = 0; i < count; i++) {
        double dx = flock[i].x - bird.x, dy = flock[i].y - bird.y, apart = dx * dx + dy * dy;
        if (apart >= 3600) continue;
        double pull = apart < 400 ? -0.05 : 0.005;
        steer_x = steer_x + pull * dx + 0.05 * (flock[i].vx - bird.vx);
        steer_y = steer_y + pull * dy + 0.05 * (flock[i].vy - bird.vy);
        near++;
    }
    double vx = bird.vx + steer_x / near + (500 - bird.x) / 20000;
    double vy = bird.vy + steer_y / near + (500 - bird.y) / 20000;
    return (Bird){bird.x + vx, bird.y + vy, vx, vy};
}

int main(int argc, char **argv) {
    if (argc != 3) {
        fprintf(stderr, "usage: flock BIRDS STEPS\n");
        return 2;
    }
    long count = strtol(argv[1], NULL, 10), steps = strtol(argv[2], NULL, 10), seed = 1986;
    Bird *birds = calloc(count, sizeof *birds), *next = calloc(count, sizeof *next);
    if (!birds || !next) return 1;
    for (long i = 0; i < count; i++) {
        birds[i].x = draw(&seed) % 1000;
        birds[i].y = draw(&seed) % 1000;
        birds[i].vx = draw(&seed) % 9 - 4;
        birds[i].vy = draw(&seed) % 9 - 4;
    }

    for (long step = 0; step < steps; step++) {
        for (long i = 0; i < count; i++) next[i] = fly(birds[i], birds, count);
        Bird *old = birds;
        birds = next;
        next = old;
    }

    double x = 0, y = 0, speed = 0;
    for (long i = 0; i < count; i++) {
        x += birds[i].x;
        y += birds[i].y;
        speed += sqrt(birds[i].vx * birds[i].vx + birds[i].vy * birds[i].vy);
    }
    printf("centre %.2f, %.2f; mean speed %.4f\n", x / count, y / count, speed / count);
    free(birds);
    free(next);
    return 0;
}

// Two thousand balls fall and bounce in a box.
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

enum { COUNT = 2000 };
static const double WIDTH = 80, GRAVITY = 9.81, DT = 0.02, SPRING = 0.95;

typedef struct {
    double x, y, vx, vy;
    long bounces;
} Ball;

static void advance(Ball *ball) {
    double x = ball->x + ball->vx * DT, y = ball->y + ball->vy * DT;
    bool at_wall = x < 0 || x > WIDTH, at_floor = y < 0;
    if (at_wall)
        ball->vx = -ball->vx;
    else
        ball->x = x;
    ball->y = at_floor ? 0 : y;
    ball->vy = at_floor ? fabs(ball->vy) * SPRING : ball->vy - GRAVITY * DT;
    ball->bounces += at_wall || at_floor;
}

int main(int argc, char **argv) {
    static Ball balls[COUNT];
    for (int i = 0; i < COUNT; i++) balls[i] = (Ball){i % 80, 5 + i % 31, i % 23 - 11, i % 7, 0};
    for (long frame = 0, frames = atol(argv[1]); frame < frames; frame++)
        for (int i = 0; i < COUNT; i++) advance(&balls[i]);
    long total = 0;
    double height = 0;
    for (int i = 0; i < COUNT; i++) {
        total += balls[i].bounces;
        height += balls[i].y;
    }
    printf("%ld bounces, mean height %.5f\n", total, height / COUNT);
}

// Six bodies that attract each other in a plane.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { COUNT = 6 };
static const double DT = 0.001;

typedef struct {
    double x, y, vx, vy, mass;
} Body;

static void step(Body *bodies) {
    for (int i = 0; i < COUNT; i++) {
        double fx = 0, fy = 0;
        for (int j = 0; j < COUNT; j++) {
            if (j == i) continue;
            double dx = bodies[j].x - bodies[i].x, dy = bodies[j].y - bodies[i].y;
            double squared = dx * dx + dy * dy, pull = bodies[j].mass / (squared * sqrt(squared));
            fx += dx * pull;
            fy += dy * pull;
        }
        bodies[i].vx += fx * DT;
        bodies[i].vy += fy * DT;
    }
    for (int i = 0; i < COUNT; i++) {
        bodies[i].x += bodies[i].vx * DT;
        bodies[i].y += bodies[i].vy * DT;
    }
}

int main(int argc, char **argv) {
    Body bodies[COUNT] = {{.mass = 1000}};
    for (int i = 1; i < COUNT; i++)
        bodies[i] = (Body){.x = i * 10, .vy = sqrt(100.0 / i), .mass = i / 10.0};
    for (long i = 0, steps = atol(argv[1]); i < steps; i++) step(bodies);
    double energy = 0;
    for (Body *b = bodies; b < bodies + COUNT; b++)
        energy += 0.5 * b->mass * (b->vx * b->vx + b->vy * b->vy);
    printf("kinetic energy %.6f\n", energy);
}

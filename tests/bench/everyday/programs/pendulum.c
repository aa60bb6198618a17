// Measures how a pendulum's period grows with its swing, by fourth-order Runge-Kutta steps.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    double angle, speed;
} State;
static const double dt = 0.001, gravity = 9.81;

static double pull(double angle) { return -gravity * sin(angle); }

static State advance(State s) {
    double a1 = pull(s.angle);
    double v2 = s.speed + a1 * dt / 2, a2 = pull(s.angle + s.speed * dt / 2);
    double v3 = s.speed + a2 * dt / 2, a3 = pull(s.angle + v2 * dt / 2);
    double v4 = s.speed + a3 * dt, a4 = pull(s.angle + v3 * dt);
    return (State){s.angle + (s.speed + 2 * v2 + 2 * v3 + v4) * dt / 6,
                   s.speed + (a1 + 2 * a2 + 2 * a3 + a4) * dt / 6};
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long steps = strtol(argv[1], NULL, 10);
    for (int degrees = 15; degrees < 180; degrees += 30) {
        State s = {degrees * 3.141592653589793 / 180, 0};
        long swings = 0;
        double last = 0;
        for (long i = 1; i <= steps; i++) {
            State next = advance(s);
            if (s.speed > 0 && next.speed <= 0) {
                swings++;
                last = i * dt;
            }
            s = next;
        }
        printf("%d degrees: %ld swings of %.5f s\n", degrees, swings, last / swings);
    }
    return 0;
}

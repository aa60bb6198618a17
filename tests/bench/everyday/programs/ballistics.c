// Aims a cannon at each of a row of targets by bisecting the angle of a shot slowed by the air.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static const double dt = 0.01, drag = 0.0004;

static double reach(double angle) {
    double x = 0, y = 0, vx = 150 * cos(angle), vy = 150 * sin(angle);
    while (y >= 0) {
        double speed = sqrt(vx * vx + vy * vy);
        vx -= drag * speed * vx * dt;
        vy -= (9.81 + drag * speed * vy) * dt;
        x += vx * dt;
        y += vy * dt;
    }
    return x;
}

static double aim(double distance) {
    double low = 0, high = 0.7;
    while (high - low > 0.00001) {
        double middle = (low + high) / 2;
        if (reach(middle) < distance)
            low = middle;
        else
            high = middle;
    }
    return high;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long targets = strtol(argv[1], NULL, 10);
    double first = 0, last = 0, sum = 0;
    for (long i = 0; i < targets; i++) {
        last = aim(200 + 1100.0 * i / targets);
        if (i == 0) first = last;
        sum += last;
    }
    printf("angles from %.5f to %.5f, mean %.5f\n", first, last, sum / targets);
    return 0;
}

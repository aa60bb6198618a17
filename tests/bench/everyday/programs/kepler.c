// Solves Kepler's equation by Newton's method round several orbits, for their mean distance from
// the sun.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    const char *name;
    double axis, eccentricity;
} Orbit;

static const double pi = 3.141592653589793;
static const Orbit orbits[] = {
    {"Earth", 1, 0.0167},     {"Mercury", 0.387, 0.2056}, {"Pluto", 39.48, 0.2488},
    {"Icarus", 1.078, 0.827}, {"Halley", 17.83, 0.967},
};

static double anomaly(double mean, double e) {
    double angle = pi, step = 1;
    while (fabs(step) > 1e-9) {
        step = (angle - e * sin(angle) - mean) / (1 - e * cos(angle));
        angle -= step;
    }
    return angle;
}

int main(int argc, char **argv) {
    if (argc != 2) {
        fprintf(stderr, "usage: kepler SAMPLES\n");
        return 2;
    }
    long samples = strtol(argv[1], NULL, 10);
    for (size_t k = 0; k < sizeof orbits / sizeof *orbits; k++) {
        const Orbit *orbit = &orbits[k];
        double sum = 0;
        for (long i = 0; i < samples; i++) {
            double angle = anomaly(2 * pi * (i + 0.5) / samples, orbit->eccentricity);
            sum += orbit->axis * (1 - orbit->eccentricity * cos(angle));
        }
        printf("%-8s %.5f au\n", orbit->name, sum / samples);
    }
    return 0;
}

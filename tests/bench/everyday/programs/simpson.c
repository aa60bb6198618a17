// The arc lengths of some curves, by Simpson's rule over a numerical derivative.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

typedef double Curve(double);

static double bell(double x) { return 1 / (1 + x * x); }
static double cubic(double x) { return ((x - 3) * x + 2) * x; }
static double root(double x) { return sqrt(x + 1); }

static double derivative(Curve *f, double x, double h) { return (f(x + h) - f(x - h)) / (2 * h); }

static double stretch(Curve *f, double x) {
    double rise = derivative(f, x, 0.0001);
    return sqrt(1 + rise * rise);
}

static double integral(double (*g)(Curve *, double), Curve *f, double from, double to, long steps) {
    double h = (to - from) / steps, sum = g(f, from) + g(f, to);
    for (long i = 1; i < steps; i++) sum += (i % 2 ? 4 : 2) * g(f, from + i * h);
    return sum * h / 3;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    struct {
        const char *name;
        Curve *f;
    } curves[] = {{"bell", bell}, {"cubic", cubic}, {"root", root}};
    long n = atol(argv[1]);
    for (int i = 0; i < 3; i++)
        printf("%s %.5f%s", curves[i].name, integral(stretch, curves[i].f, 0, 2, 2 * n),
               i < 2 ? ", " : "\n");
}

// Counts the points of a grid that stay in the Mandelbrot set.
#include <stdio.h>
#include <stdlib.h>

enum { LIMIT = 200 };

static int escape_time(double c_re, double c_im) {
    double re = 0, im = 0;
    int n = 0;
    for (; n < LIMIT && re * re + im * im <= 4; n++) {
        double next = re * re - im * im + c_re;
        im = 2 * re * im + c_im;
        re = next;
    }
    return n;
}

int main(int argc, char **argv) {
    long size = atol(argv[1]), inside = 0, iterations = 0;
    for (long row = 0; row < size; row++) {
        for (long column = 0; column < size; column++) {
            int time = escape_time(3.0 * column / size - 2, 3.0 * row / size - 1.5);
            inside += time == LIMIT;
            iterations += time;
        }
    }
    printf("%ld inside, %ld iterations\n", inside, iterations);
}

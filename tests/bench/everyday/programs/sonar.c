/* Smooths a series of depth soundings, and reports the trenches that the boat crosses. */
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    long seed;
    double depth;
} Sonar;

static double sounding(Sonar *s) {
    s->seed = s->seed * 48271 % 2147483647;
    s->depth += s->seed % 41 - 20;
    if (s->depth > 1000) s->depth = 1000;
    if (s->depth < 0) s->depth = 0;
    return s->depth;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long count = strtol(argv[1], NULL, 10);
    Sonar sonar = {31, 500};
    double level = 500;
    long width = 0, trenches = 0, total = 0, widest = 0;
    for (long i = 0; i < count; i++) {
        level = level * 0.75 + sounding(&sonar) * 0.25;
        if (level > 800) {
            width++;
        } else if (width > 0) {
            trenches++;
            total += width;
            if (width > widest) widest = width;
            width = 0;
        }
    }
    printf("%ld trenches, %ld soundings in all, the widest %ld\n", trenches, total, widest);
    return 0;
}

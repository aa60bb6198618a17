// Finds the beats in a noisy pulse signal, through a chain of filters.
#include <limits.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

static double sensor(long i) {
    long phase = i % 83;
    double pulse = phase < 8 ? 100 - 20 * labs(phase - 4) : 0;
    return pulse + i * 7919 % 1009 % 37 - 18;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long samples = strtol(argv[1], NULL, 10);
    long rises = 0, since = 0, shortest = LONG_MAX, longest = 0, total = 0;
    double level = 0;
    bool was_above = false;
    for (long i = 0; i < samples; i++) {
        level += (sensor(i) - level) * 0.3;
        bool above = level > 45;
        if (above && !was_above) {
            if (rises++ > 0) {
                if (since < shortest) shortest = since;
                if (since > longest) longest = since;
                total += since;
            }
            since = 0;
        }
        since++;
        was_above = above;
    }
    printf("%ld beats, %ld to %ld samples apart, %ld in all\n", rises - 1, shortest, longest,
           total);
    return 0;
}

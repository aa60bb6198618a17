// Averages sensor readings, counting the lines that cannot be read.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *lines[] = {"roof=21.5;3",  "cellar=9;2", "shed=n/a;1",  "porch=17.25;4",
                              "attic",        "hall=19;0",  "yard=-3.5;1", "loft=24;two",
                              "barn=12.75;5", "pond=4",     "gate=15;2"};

// A line holds a place, the sum of some samples, and how many they were.
static bool mean_of(const char *line, double *mean) {
    const char *field = strchr(line, '=');
    if (!field) return false;
    char *end;
    double sum = strtod(++field, &end);
    if (end == field || *end != ';') return false;
    field = end + 1;
    double count = strtod(field, &end);
    if (end == field || *end || count == 0) return false;
    *mean = sum / count;
    return true;
}

int main(int argc, char **argv) {
    long good = 0, bad = 0;
    double total = 0;
    for (long i = 0, n = atol(argv[1]); i < n; i++) {
        double mean;
        if (mean_of(lines[i * 7 % 11], &mean)) {
            total += mean;
            good++;
        } else {
            bad++;
        }
    }
    printf("mean %.4f, %ld bad lines\n", total / good, bad);
}

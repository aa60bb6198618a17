// Sums cells of which some are not numbers.
#include <stdio.h>
#include <stdlib.h>

const char *cells[] = {"12", "n/a", "30.5", "7", "", "1e3", "42", "8"};

int main(int argc, char **argv) {
    double total = 0;
    for (long i = 0, n = atol(argv[1]); i < n; i++) {
        char *end;
        double x = strtod(cells[i % 8], &end);
        total += *end ? 0 : x;
    }
    printf("%.15g\n", total);
}

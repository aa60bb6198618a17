// Weighs a recipe's lines, such as "3/4 cup flour", skipping bad amounts, unknown units and zero
// divisors.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const struct {
    const char *name;
    double grams;
} units[] = {{"g", 1}, {"kg", 1000}, {"oz", 28.25}, {"cup", 240}, {"spoon", 15}};
static const char *lines[] = {"3/4 cup flour",  "250 g butter",    "some g salt",
                              "2 pinch pepper", "1.5 kg apples",   "1/0 cup milk",
                              "4 oz sugar",     "1/2 spoon yeast", "eggs"};

static bool weigh(const char *line, double *weight) {
    char *end;
    double amount = strtod(line, &end);
    if (end == line) return false;
    if (*end == '/') {
        double under = strtod(end + 1, &end);
        if (under == 0) return false;
        amount /= under;
    }
    if (*end != ' ') return false;
    const char *unit = end + strspn(end, " ");
    size_t length = strcspn(unit, " ");
    for (size_t i = 0; i < sizeof units / sizeof *units; i++) {
        if (strncmp(units[i].name, unit, length) != 0 || units[i].name[length]) continue;
        *weight = amount * units[i].grams;
        return true;
    }
    return false;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    double grams = 0, weight;
    long skipped = 0;
    for (long i = 0, n = atol(argv[1]); i < n; i++) {
        if (weigh(lines[i % 9], &weight))
            grams += weight;
        else
            skipped++;
    }
    printf("%.1f grams, %ld lines skipped\n", grams, skipped);
}

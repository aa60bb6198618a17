// Turns requests such as "12 lb for 3" into grams a head, and counts those that fail by their
// cause.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef enum { OK, NOT_A_NUMBER, OTHER } Status;
static const char *const units[] = {"g", "kg", "oz", "lb", "kg", "g", "cups"};
static const struct {
    const char *unit;
    double grams;
} weights[] = {
    {"g", 1},
    {"kg", 1000},
    {"oz", 28.35},
    {"lb", 453.6},
};

static void request(long seed, char *out) {
    const char *unit = units[seed % 7];
    out += seed % 13 == 0 ? sprintf(out, "some %s", unit)
                          : sprintf(out, "%ld %s", 1 + seed % 40, unit);
    if (seed % 17 != 0) sprintf(out, " for %ld", seed % 11);
}

static bool parse_number(const char *text, double *value) {
    char *end;
    *value = strtod(text, &end);
    return end != text && *end == '\0';
}

static Status portion(char *line, double *result) {
    char *words[4];
    int count = 0;
    for (char *w = strtok(line, " "); w && count < 4; w = strtok(NULL, " ")) words[count++] = w;
    double amount, heads;
    if (count == 0 || !parse_number(words[0], &amount)) return NOT_A_NUMBER;
    if (count < 4) return OTHER;
    if (!parse_number(words[3], &heads)) return NOT_A_NUMBER;
    for (int i = 0; i < 4; i++) {
        if (strcmp(weights[i].unit, words[1]) != 0) continue;
        if (heads == 0) return OTHER;
        *result = amount * weights[i].grams / heads;
        return OK;
    }
    return OTHER;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long n = strtol(argv[1], NULL, 10), seed = 606, tally[3] = {0};
    double total = 0;
    for (long i = 0; i < n; i++) {
        seed = seed * 48271 % 2147483647;
        char line[64];
        double result = 0;
        request(seed, line);
        Status status = portion(line, &result);
        tally[status]++;
        if (status == OK) total += result;
    }
    printf("%ld portions of %.2f g on average; %ld had no number, and %ld failed otherwise\n",
           tally[OK], total / tally[OK], tally[NOT_A_NUMBER], tally[OTHER]);
    return 0;
}

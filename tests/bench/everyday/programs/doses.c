// Works out daily doses from typed prescriptions, counting those that cannot be read.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *const units[] = {"mg", "mg", "g", "mg", "drops", "mg", "spoons"};

static const struct {
    const char *unit;
    double milligrams;
} scales[] = {{"mg", 1}, {"g", 1000}, {"drops", 50}};

static void prescription(long i, char *line) {
    char amount[24] = "some";
    if (i % 19 != 0) sprintf(amount, "%ld", 1 + i * 37 % 500);
    if (i % 31 == 0)
        sprintf(line, "%s %s", amount, units[i % 7]);
    else
        sprintf(line, "%s %s every %ld", amount, units[i % 7], i % 13 * 2);
}

static bool parse_number(const char *word, double *value) {
    char *end;
    *value = strtod(word, &end);
    return end != word && *end == '\0';
}

static bool daily_dose(char *line, double *dose) {
    char *words[4];
    int count = 0;
    for (char *word = strtok(line, " "); word && count < 4; word = strtok(NULL, " "))
        words[count++] = word;
    double amount, hours;
    if (count < 4 || !parse_number(words[0], &amount) || !parse_number(words[3], &hours) ||
        hours == 0)
        return false;
    for (size_t i = 0; i < sizeof scales / sizeof *scales; i++) {
        if (strcmp(scales[i].unit, words[1]) == 0) {
            *dose = amount * scales[i].milligrams * 24 / hours;
            return true;
        }
    }
    return false;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long count = strtol(argv[1], NULL, 10), read = 0;
    double total = 0;
    for (long i = 0; i < count; i++) {
        char line[80];
        double dose;
        prescription(i, line);
        if (daily_dose(line, &dose)) {
            read++;
            total += dose;
        }
    }
    printf("%ld read, %ld unreadable, mean dose %.3f mg\n", read, count - read, total / read);
    return 0;
}
